/** Solving on the calling thread, with a clock that moves only when it is read. */
import type { Network } from '../../src/model/inputs/types.js';
import { resolveOptions } from '../../src/model/solveOptions.js';
import type { SolveOptions, SolveRequest, SolveResult } from '../../src/model/solving.js';
import { solve, type Runtime } from '../../src/solver/solve.js';
import { fixtureNetwork } from './fixtures.js';

export function eastVariant(instance: string) {
  return fixtureNetwork(`${instance}.optmpls`);
}

export function clockOf(secondsPerReading: number) {
  let readings = 0;
  return () => secondsPerReading * readings++;
}

export function solveInline(
  network: Network,
  options: Partial<SolveOptions>,
  { warmStart, replay, ...runtime }: Partial<Runtime & SolveRequest> = {},
) {
  const request = { network, options: resolveOptions(options), warmStart, replay };
  return solve(request, { now: clockOf(1e-4), ...runtime });
}

/** The search alone, for so many starts: a record stands in for the prover. */
export function searchInline(
  network: Network,
  starts: number,
  options: Partial<SolveOptions> = {},
  { warmStart }: Partial<SolveRequest> = {},
) {
  const replay = {
    stoppedBy: 'WORK_LIMIT',
    lanes: 1,
    starts,
    interruptions: [],
    suggestions: [],
    lowerBound: 0,
  };
  return solveInline(network, options, { replay, warmStart });
}

/** Everything that a replay must repeat. */
export function substanceOf({ outcome, designs, reasons, record, statistics }: SolveResult) {
  const { work, moves, stoppedBy, constructionCost } = statistics;
  const documents = designs.map(({ document }) => document);
  return { outcome, documents, reasons, record, work, moves, stoppedBy, constructionCost };
}

export function storedRecord({ record }: SolveResult) {
  return JSON.parse(JSON.stringify(record)) as NonNullable<SolveResult['record']>;
}
