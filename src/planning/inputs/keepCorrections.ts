import { listSome, type Finding } from '../../model/finding.js';
import { normalValue, valueFault } from '../../model/inputs/fields.js';
import { KIND, nameOf } from '../../model/inputs/kinds.js';
import type { NetworkPatch, RowPatch } from '../../model/inputs/patch.js';
import { sameValue, valuesOf } from '../../model/inputs/rows.js';
import { perKind } from '../../model/inputs/tables.js';
import type { InputRef, Kind } from '../../model/inputs/types.js';
import type { LiveNetwork } from './liveInputs.js';

/** A position is one value: keeping a person's x and y beside a source's latitude would be invalid. */
const POSITION_FIELDS = ['latitude', 'longitude', 'x', 'y'];

/** The patch without the fields that a person has corrected. Warns where the two disagree. */
export function keepCorrections(
  live: LiveNetwork,
  patch: NetworkPatch,
  warnings: Finding[],
): NetworkPatch {
  const disputed: (InputRef & { readonly fields: string[] })[] = [];

  const withoutCorrected = (kind: Kind, given: RowPatch): RowPatch => {
    const current = live.inputs.get(kind)!.get(given.key);
    if (!current?.correctedFields.length) return given;
    const kept = new Set(current.correctedFields);
    if (POSITION_FIELDS.some((field) => kept.has(field))) {
      for (const field of POSITION_FIELDS) kept.add(field);
    }
    const fields = [...kept].filter((field) =>
      differs(kind, field, valuesOf(given)[field], current.row[field]),
    );
    if (fields.length > 0) disputed.push({ kind, key: given.key, fields });
    const others = Object.entries(given).filter(([field]) => !kept.has(field));
    return Object.fromEntries(others) as RowPatch;
  };

  const lists = perKind((kind) => patch[kind]?.map((given) => withoutCorrected(kind, given)));
  if (disputed.length > 0) {
    const named = disputed.map((input) => `${nameOf(input)} (${input.fields.join(', ')})`);
    warnings.push({
      code: 'CORRECTION_KEPT',
      message: `Kept a person's corrections of ${listSome(named)}.`,
      inputs: disputed.map(({ kind, key }) => ({ kind, key })),
    });
  }
  return { ...patch, ...lists };
}

function differs(kind: Kind, field: string, given: unknown, current: unknown): boolean {
  if (given === undefined) return false;
  const described = KIND[kind].fields[field];
  if (given === null) return !sameValue(described.fallback, current);
  return !!valueFault(described, given) || !sameValue(normalValue(described, given), current);
}
