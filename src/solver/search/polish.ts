import { isCheaper, type Design } from './design.js';
import type { Inspector } from './inspector.js';
import { reversed } from './layout.js';
import { Walker } from './walker.js';
import type { Workspace } from './workspace.js';

const ROUNDS = 30;

/**
 * Anneals a design that fits through designs that fit: each move is routed before it is kept.
 * @param heat The first temperature, in typical link costs. It falls to 0 over `work`.
 */
export function polish(
  space: Workspace,
  inspector: Inspector,
  start: Design,
  heat: number,
  work: number,
): Design {
  const { layout, meter } = space;
  const walker = new Walker(space);
  const end = meter.spent + work;
  let best = start;
  space.resume(start);
  while (meter.spent < end && !meter.exhausted) {
    const temperature = (heat * space.linkCost * (end - meter.spent)) / work;
    const change = walker.propose(temperature, false);
    if (!change) continue;
    const kept = space.tunnels.slice();
    space.apply(change);
    if (!inspector.route(ROUNDS, false)) {
      space.apply(reversed(change));
      space.tunnels = kept;
      continue;
    }
    walker.counts.accepted++;
    if (!isCheaper(layout.cost, best.cost)) continue;
    walker.counts.gain += best.cost - layout.cost;
    best = space.snapshot();
  }
  return best;
}
