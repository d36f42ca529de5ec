import { reversed, type Change } from './layout.js';
import { Prospector } from './prospector.js';
import { Walker } from './walker.js';
import type { Workspace } from './workspace.js';

const SWEEPS_PER_END = 2;
const TRIES_PER_REWEIGHING = 100;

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
  pool.tidy();
  for (let tries = 0; meter.spent < end && !meter.exhausted; tries++) {
    // A cut that earlier sweeps missed gets heavier until a move mends it.
    if (pool.shortCount > 0 && tries % TRIES_PER_REWEIGHING === 0) pool.reweigh(1);
    const change = walker.propose((heat * (end - meter.spent)) / work, false);
    if (!change) continue;
    space.apply(change);
    if (breaksNewCut(prospector, change, space)) space.apply(reversed(change));
    else walker.counts.accepted++;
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
