import { reversed } from '../topology/topology.js';
import { Walker } from './metropolisStep.js';
import type { Workspace } from '../startSearch.js';

const POLISH_ROUNDS = 30;

/**
 * Anneals a layout that fits through layouts that fit: each move is routed before it is kept.
 * Slower than sketching, but blind to no rule.
 * @param heat The first temperature, in typical link costs. It falls to 0 over `work`.
 */
export function polish(space: Workspace, heat: number, work: number): void {
  const { meter, inspector } = space;
  const walker = new Walker(space);
  const end = meter.spent + work;
  space.hunches.forget();
  while (meter.spent < end && !meter.exhausted) {
    const change = walker.propose((heat * (end - meter.spent)) / work, false);
    if (!change) continue;
    const { tunnels } = space;
    space.tunnels = tunnels.slice();
    space.apply(change);
    if (inspector.routeAll(POLISH_ROUNDS) === 'FITS') {
      walker.counts.accepted++;
      space.keep(walker.counts);
    } else {
      space.apply(reversed(change));
      space.tunnels = tunnels;
    }
  }
}
