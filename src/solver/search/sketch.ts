import type { Link } from './course.js';
import { isCheaper, type Design } from './design.js';
import type { Inspector } from './inspector.js';
import { Walker } from './walker.js';
import type { Workspace } from './workspace.js';
const P = (globalThis as any).P ?? {};

export interface Cooling {
  /** Temperatures, in typical link costs. */
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

export function sketch(
  space: Workspace,
  inspector: Inspector,
  cooling: Cooling,
  ceiling: number,
): { design: Design | null; links: Link[] | null } {
  const { layout, pool, meter, random, problem } = space;
  const walker = new Walker(space);
  const began = meter.spent;
  let design: Design | null = null;
  let routedCost = ceiling;
  let pending: Link[] | null = null;
  let pendingCost = routedCost;
  let last: Link[] | null = null;
  let routeWork = 0,
    probeWork = 0,
    routes = 0,
    fails = 0,
    feas = 0,
    ticks = 0;
  const confirm = (): void => {
    const before = meter.spent;
    const here = [...layout.links];
    space.apply({ removed: here, added: pending! });
    routes++;
    if (pool.short.length === 0) {
      last = pending;
      if (inspector.route(P.rounds ?? 100, true)) {
        design = space.snapshot();
        routedCost = design.cost;
      } else fails++;
    }
    if (!(P.stay ?? 0)) space.apply({ removed: pending!, added: here });
    pending = null;
    pendingCost = routedCost;
    routeWork += meter.spent - before;
  };
  while (meter.spent < began + cooling.work && !meter.exhausted) {
    const done = meter.spent - began;
    const temperature =
      space.linkCost * cooling.from * (cooling.to / cooling.from) ** (done / cooling.work);
    for (let step = 0; step < (P.period ?? 5) * (layout.links.length + 5); step++) {
      const change = walker.propose(temperature, true);
      if (!change) continue;
      space.apply(change);
      walker.counts.accepted++;
      if (pool.short.length > 0 || !isCheaper(layout.cost, pendingCost)) continue;
      const before = meter.spent;
      if (!inspector.probeAll()) {
        pending = [...layout.links];
        pendingCost = layout.cost;
      }
      probeWork += meter.spent - before;
    }
    ticks++;
    if (pool.short.length === 0) {
      feas++;
    }
    const decay = pool.short.length === 0 ? (P.decay ?? 0.98) : (P.decay2 ?? 0.9995);
    for (let cut = 0; cut < pool.cuts.length; cut++)
      pool.weight[cut] = Math.max(pool.weight[cut] * decay, space.linkCost * (P.minw ?? 0.05));
    for (const cut of pool.short)
      pool.weight[cut] = Math.min(pool.weight[cut] * (P.bump ?? 1.1), 1e4 * space.linkCost);
    meter.spend(0.002 * pool.cuts.length);
    if (probeWork < (P.probe ?? 0.1) * done) {
      const before = meter.spent;
      inspector.probe(random.below(problem.scenarios.length));
      probeWork += meter.spent - before;
    }
    if (pending && routeWork < (P.route ?? 0.25) * done) confirm();
    if (P.trace && ticks % P.trace === 0)
      console.log(
        (done / 1e3) | 0,
        'T',
        (temperature / space.linkCost).toFixed(3),
        layout.cost | 0,
        layout.links.length,
        'short',
        pool.short.length,
        'cuts',
        pool.cuts.length,
        'routed',
        routedCost | 0,
        routes,
        fails,
        feas,
      );
  }
  if (pending) confirm();
  if (P.log)
    console.log(
      '  sketch',
      cooling.from.toFixed(3),
      'end',
      layout.cost | 0,
      'routed',
      routedCost | 0,
      JSON.stringify({
        routes,
        fails,
        guess: pool.cuts.filter((c) => c.isGuess).length,
        cuts: pool.cuts.length,
        feas: (feas / ticks).toFixed(2),
        ticks,
        rw: (routeWork / 1e3) | 0,
        pw: (probeWork / 1e3) | 0,
      }),
    );
  return { design, links: last };
}
