/** The `highs` program on morn's LP file. Its solutions are its own word: nothing verifies them. */
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../src/model/finding.js';
import type { Network } from '../../src/model/inputs/types.js';
import { compileNetwork } from '../../src/solver/compile/compileNetwork.js';
import { writeLp } from '../../src/solver/methods/exact/writeLp.js';
import { NOTHING_MEASURED, type Findings, type Trial } from './results.js';

export async function runHighs(network: Network, trial: Trial): Promise<Findings> {
  const model = lpFileOf(network);
  if (!model) return { ...NOTHING_MEASURED, outcome: 'REFUSED' };
  const options = {
    time_limit: trial.timeLimitSeconds,
    threads: trial.threads,
    random_seed: trial.seed,
    mip_rel_gap: 0,
    presolve: 'off',
  };
  const folder = mkdtempSync(join(tmpdir(), 'morn-highs-'));
  try {
    writeFileSync(join(folder, 'model.lp'), model);
    const lines = Object.entries(options).map(([name, value]) => `${name} = ${value}\n`);
    writeFileSync(join(folder, 'options'), lines.join(''));
    const run = promisify(execFile)('highs', ['--options_file', 'options', 'model.lp'], {
      cwd: folder,
    });
    // It exits with 1, a warning, at its time limit.
    const { stdout } = await run.catch((error: { code: unknown; stdout: string }) => {
      if (error.code === 1) return error;
      throw new Error('Could not run `highs`, which must be on the PATH.', { cause: error });
    });
    return readReport(stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Null where the export does not take the network. */
function lpFileOf(network: Network): string | null {
  const compilation = compileNetwork(network);
  try {
    return 'compiled' in compilation ? writeLp(compilation.compiled) : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function readReport(output: string): Findings {
  const figure = (name: string): number => {
    const [, text] = new RegExp(`^ +${name} +(\\S+)$`, 'm').exec(output) ?? [];
    if (text === undefined) throw new Error(`HiGHS reported no "${name}":\n${output}`);
    return Number(text.replace('inf', 'Infinity'));
  };
  const [cost, bound] = [figure('Primal bound'), figure('Dual bound')];
  if (cost === Infinity) return { ...NOTHING_MEASURED, outcome: 'NO_DESIGN_FOUND' };
  return { outcome: 'FEASIBLE', cost, gap: 1 - Math.max(0, bound) / cost, history: [] };
}
