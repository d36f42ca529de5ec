/** A roadmap's periods, from its flags: growth factors, or a file of overrides. */
import { Option, InvalidArgumentError, type Command } from 'commander';
import { z } from 'zod';
import { enumName, INPUT_KINDS } from '../api/inputKinds.js';
import { InputError, quote, refuse } from '../model/finding.js';
import { CURVE_PRESETS, TECHNOLOGY_PRESETS } from '../model/generate/presets.js';
import { KINDS } from '../model/inputs/kinds.js';
import { perKind } from '../model/inputs/tables.js';
import type { Network } from '../model/inputs/types.js';
import type { Period } from '../model/roadmap.js';
import { assertOneCostUnit, assertPeriodKeys } from '../model/roadmapOptions.js';
import { applyOverrides, type Overrides } from '../planning/inputs/overrides.js';
import { namingFile, readJson } from './files.js';

export interface PeriodFlags {
  readonly growthFactors?: readonly number[];
  readonly periodKeys?: readonly string[];
  readonly periods?: string;
}

interface PeriodInput {
  readonly key: string;
  readonly overrides?: Overrides | null;
}

export function addPeriodFlags(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--growth-factors <list>',
        'one period for each, such as 1.35,1.82,2.46',
      ).argParser(factorsIn),
    )
    .addOption(
      new Option('--period-keys <list>', 'name those periods, such as 2027,2028,2029').argParser(
        (text) => text.split(',').map((key) => key.trim()),
      ),
    )
    .addOption(
      new Option(
        '--periods <periods.json>',
        'periods with any overrides: a list of { key, overrides }',
      ).conflicts(['growthFactors', 'periodKeys']),
    );
}

/** Each period's overrides apply on top of those of earlier periods. */
export async function readPeriods(network: Network, flags: PeriodFlags): Promise<Period[]> {
  const { periods: path, growthFactors, periodKeys } = flags;
  if (path !== undefined) {
    const json = await readJson(path);
    return namingFile(path, () => periodsOf(network, parsePeriods(json)));
  }
  if (!growthFactors) refuse('USAGE', 'Give the periods, with --growth-factors or --periods.');
  if (periodKeys && periodKeys.length !== growthFactors.length) {
    refuse(
      'USAGE',
      `--period-keys must name all ${growthFactors.length} periods, not ${periodKeys.length}.`,
    );
  }
  const inputs = growthFactors.map((growthFactor, at) => ({
    key: periodKeys?.[at] ?? String(at + 1),
    overrides: { rules: { growthFactor } },
  }));
  return periodsOf(network, inputs);
}

function factorsIn(text: string): number[] {
  const factors = text.split(',').map((item) => (item.trim() === '' ? NaN : Number(item)));
  if (factors.every(Number.isFinite)) return factors;
  throw new InvalidArgumentError('It must be numbers with commas between them.');
}

function periodsOf(first: Network, inputs: readonly PeriodInput[]): Period[] {
  assertPeriodKeys(inputs);
  let network = first;
  const periods = inputs.map(({ key, overrides }) => {
    network = namingFile(`Period ${quote(key)}`, () => applyOverrides(network, overrides ?? {}));
    return { key, network };
  });
  assertOneCostUnit(periods);
  return periods;
}

/** The shape alone: applying the overrides checks their fields. A kind is spelled as in the API. */
function parsePeriods(json: unknown): PeriodInput[] {
  const kind = z.enum(KINDS.map(enumName)).transform((name) => INPUT_KINDS[name]);
  const row = z.record(z.string(), z.unknown());
  const overrides = z.strictObject({
    ...perKind(() => z.array(row).nullish()),
    rules: row.nullish(),
    replace: z.array(kind).nullish(),
    deletions: z.array(z.strictObject({ kind, key: z.string() })).nullish(),
    cascade: z.boolean().nullish(),
    technologyPreset: z.enum(Object.keys(TECHNOLOGY_PRESETS)).nullish(),
    curvePreset: z.enum(Object.keys(CURVE_PRESETS)).nullish(),
  });
  const period = z.strictObject({ key: z.string(), overrides: overrides.nullish() });
  const parsed = z
    .array(period, 'expected a list of periods, each { key, overrides }')
    .safeParse(json);
  if (parsed.success) return parsed.data as PeriodInput[];
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => ({
      code: 'INVALID_VALUE',
      message: `${path.length > 0 ? `At ${z.core.toDotPath(path)}: ` : ''}${message}.`,
    })),
  );
}
