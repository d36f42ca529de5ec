/** A plan's routing in the user's keys. */
import type {
  DesignDocument,
  DocumentScenario,
  LostTraffic,
  RehomedTunnel,
} from '../../model/design/document.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { uses } from '../../model/inputs/features.js';
import { differsByDirection } from '../../model/inputs/traffic.js';
import type { Compiled, Tunnel } from '../compile/compiled.js';
import { endsTaken } from '../compile/tunnelEnds.js';
import { hasChoice } from '../core/demandEnds.js';
import type { Routing, TunnelPath } from '../core/plan.js';

/** @param routing Null under IGP routing, which has no tunnels to list. */
export function describeRouting(
  compiled: Compiled,
  routing: Routing | null,
): Pick<DesignDocument, 'tunnelParts' | 'tunnels' | 'scenarios'> {
  const { names, tunnels, failures, lostTunnels } = compiled;
  const edgeKeys = (path: TunnelPath): string[] => path.map((edge) => names.edges[edge]);
  // Demands that only keep a fixed node connected have no tunnel.
  const tunnelKeys = new Map(tunnels.map(({ demand, key }) => [demand, key]));

  // Scenarios that are alike share their moves.
  const described = new Map<ReadonlyMap<number, TunnelPath>, [string, string[]][]>();
  const movesIn = (moved: ReadonlyMap<number, TunnelPath>): [string, string[]][] => {
    const moves =
      described.get(moved) ??
      [...moved]
        .filter(([demand]) => tunnelKeys.has(demand))
        .map(([demand, path]): [string, string[]] => [tunnelKeys.get(demand)!, edgeKeys(path)]);
    described.set(moved, moves);
    return moves;
  };

  const scenarios = failures.flatMap((failure, at): DocumentScenario[] => {
    const { key, deadSpans, deadStations, deadNodes } = failure;
    if (at === 0) return [];
    const moves = routing ? movesIn(routing.rerouted[at]) : [];
    const lost = lostTunnels[at].map((tunnel) => lostTraffic(tunnels[tunnel]));
    const rehomed = routing ? rehomedIn(compiled, routing, at) : [];
    if (moves.length + lost.length + rehomed.length === 0) return [];
    // One that moves from one shared home to the other has no link to ride, before or after.
    const rerouted = Object.fromEntries([
      ...rehomed.map(({ tunnel }): [string, string[]] => [tunnel, []]),
      ...moves,
    ]);
    return [
      {
        key,
        deadSpans,
        ...(deadStations.length > 0 && { deadStations }),
        ...(deadNodes.length > 0 && { deadNodes }),
        rerouted,
        ...(rehomed.length > 0 && { rehomed }),
        ...(lost.length > 0 && { lost }),
      },
    ];
  });
  const tunnelParts = tunnels.flatMap(({ key, traffic, share }, at) =>
    key === traffic ? [] : { key, traffic, ...endsOf(compiled, routing, 0, at), share },
  );
  const nominal = routing
    ? tunnels.map(
        ({ key, demand }) =>
          [key, demand === null ? [] : edgeKeys(routing.nominal[demand])] as const,
      )
    : [];
  return {
    ...(tunnelParts.length > 0 && { tunnelParts }),
    tunnels: Object.fromEntries(nominal),
    scenarios,
  };
}

/** In keys, for a tunnel that is not lost. */
function endsOf(
  compiled: Compiled,
  routing: Routing | null,
  scenario: number,
  tunnel: number,
): Pick<RehomedTunnel, 'a' | 'b'> {
  const { demand } = compiled.tunnels[tunnel];
  const path =
    routing && demand !== null
      ? (routing.rerouted[scenario].get(demand) ?? routing.nominal[demand])
      : null;
  const { a, b } = endsTaken(compiled, scenario, tunnel, path);
  return { a: compiled.names.nodes[a], b: compiled.names.nodes[b] };
}

function rehomedIn(compiled: Compiled, routing: Routing, scenario: number): RehomedTunnel[] {
  const { network, tunnels, narrowedTunnels, lostTunnels } = compiled;
  if (!uses(network, 'dualHoming')) return [];
  const lost = new Set(lostTunnels[scenario]);
  return tunnels.flatMap((tunnel, at) => {
    if (!hasChoice(tunnel) || lost.has(at)) return [];
    if (!narrowedTunnels[scenario].has(at) && !routing.rerouted[scenario].has(tunnel.demand!))
      return [];
    const [before, { a, b }] = [0, scenario].map((it) => endsOf(compiled, routing, it, at));
    return a === before.a && b === before.b ? [] : { tunnel: tunnel.key, a, b };
  });
}

function lostTraffic(tunnel: Tunnel): LostTraffic {
  return {
    tunnel: tunnel.key,
    traffic: tunnel.traffic,
    committedMbps: tidyNumber(tunnel.committedMbps),
    excessMbps: tidyNumber(tunnel.excessMbps),
    ...(differsByDirection(tunnel) && {
      reverseCommittedMbps: tidyNumber(tunnel.reverseCommittedMbps),
      reverseExcessMbps: tidyNumber(tunnel.reverseExcessMbps),
    }),
  };
}
