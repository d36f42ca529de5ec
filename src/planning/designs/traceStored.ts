/** Tracing a stored design. A link's trace routes all the traffic, so it runs off the calling thread. */
import type { AccessHomes } from '../../model/design/document.js';
import type { CarriedTraffic, Trace, TraceRequest } from '../../model/design/trace.js';
import { traceDesign } from '../../model/design/traceDesign.js';
import type { Network } from '../../model/inputs/types.js';
import { NOMINAL_KEY } from '../../model/rules/failures.js';
import { arrayListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import type { RunTask } from '../tasks/runTask.js';
import { readReroutes, type Link, type Scenario, type Tunnel } from './readDesign.js';

/** A design's parts, and what a trace needs of its snapshot. */
interface TracedParts extends Pick<Network, 'settings' | 'traffic'> {
  readonly links: readonly Link[];
  readonly accessHomes?: readonly AccessHomes[];
  readonly tunnels: readonly Tunnel[];
  readonly scenarios: readonly Scenario[];
}

export async function traceStored(
  { planner, run }: { readonly planner: Planner; readonly run: RunTask },
  { settings, traffic, links, accessHomes, tunnels, scenarios }: TracedParts,
  request: TraceRequest,
): Promise<Trace> {
  const scenario = scenarios.find(({ key }) => key === (request.scenario ?? NOMINAL_KEY));
  const [reroutes] = scenario?.reroutedCount
    ? await readReroutes(planner, [scenario])
    : [new Int32Array()];
  // Whatever is sent to the thread is copied on this one.
  const rows =
    request.link == null ? traffic.filter(({ key }) => key === request.traffic) : traffic;
  const design = {
    links: links.map(({ key, a, b, lengthKm, metric }) => ({ key, a, b, lengthKm, metric })),
    accessHomes,
    tunnels: tunnels.map(({ traffic, a, b, share, links, accessLinks }) => {
      return { traffic, a, b, share, links, accessLinks };
    }),
    scenarios: scenario ? [{ ...scenario, reroutes }] : [],
  };
  return run('traceParts', { settings, traffic: rows }, design, request);
}

export function traceParts(_planner: Planner, ...parts: Parameters<typeof traceDesign>): Trace {
  return traceDesign(...parts);
}

/** In the order given, which is the same whenever the trace is worked out. */
export function listCarriedTraffic(carried: readonly CarriedTraffic[]): Listing<CarriedTraffic> {
  const ranks = new Map(carried.map((it, rank) => [it, rank]));
  return arrayListing(carried, { rank: 'integer' }, (it) => [ranks.get(it)!]);
}
