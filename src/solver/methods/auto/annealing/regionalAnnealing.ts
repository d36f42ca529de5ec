import { coverShortCuts } from './coverViolatedCuts.js';
import { reversed, type Change } from '../topology/topology.js';
import { Prospector } from '../constraints/cutSeparator.js';
import { Walker } from './metropolisStep.js';
import type { Workspace } from '../startSearch.js';

const MOST_CUTS = 2000;
const SWEEPS_PER_END = 2;

/**
 * Anneals the region without routing, but more warily than a sketch: a move may break no cut, and
 * is taken back if sweeps from the links that it weakened find one that it did break.
 * @param heat The first temperature, in typical link costs. It falls to 0 over `work`.
 */
export function tread(space: Workspace, heat: number, work: number): void {
  const { meter, pool } = space;
  const walker = new Walker(space);
  const prospector = new Prospector(space);
  const end = meter.spent + work;
  if (pool.cuts.length > MOST_CUTS) pool.tidy();
  prospector.learnTightCuts();
  while (meter.spent < end && !meter.exhausted) {
    const change = walker.propose((heat * (end - meter.spent)) / work, false);
    if (!change) continue;
    space.apply(change);
    if (breaksNewCut(prospector, change, space)) space.apply(reversed(change));
    else walker.counts.accepted++;
    // What is still short was broken by an earlier move, unseen.
    coverShortCuts(space);
  }
}

function breaksNewCut(prospector: Prospector, { removed }: Change, { pool }: Workspace): boolean {
  const shortBefore = pool.shortCount;
  for (let round = 0; round < SWEEPS_PER_END; round++) {
    for (const { a, b } of removed) {
      prospector.sweep(a);
      prospector.sweep(b);
      if (pool.shortCount > shortBefore) return true;
    }
  }
  return false;
}
