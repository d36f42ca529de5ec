/** What an outage does to the tunnels, whatever the design. */
import { endsAmong, hasChoice, nodesOfEnds } from '../core/demandEnds.js';
import type { DemandEnds, Scenario } from '../core/problem.js';
import { isCutOff, type Attachment } from './access/attachment.js';
import type { IndexedNetwork } from './indexNetwork.js';
import { excuses, type Outage } from './outages.js';
import { sharedHomesLeft } from './tunnelEnds.js';
import type { AttachedTunnel } from './tunnels.js';

export interface TunnelFates {
  /** Those that the rules excuse, in order. */
  readonly lost: readonly number[];
  /** Those that lose only some of their homes, with the ends that are left. */
  readonly narrowed: ReadonlyMap<number, DemandEnds>;
}

/** For each outage. */
export function fatesIn(
  indexed: IndexedNetwork,
  attachments: readonly Attachment[],
  tunnels: readonly AttachedTunnel[],
  outages: readonly Outage[],
): TunnelFates[] {
  const tunnelsAt = indexed.edgeNodes.map((): number[] => []);
  tunnels.forEach((tunnel, at) => {
    const homes = [...tunnel.entries, ...tunnel.exits].map(({ home }) => home);
    for (const node of new Set([...nodesOfEnds(tunnel), ...homes])) tunnelsAt[node].push(at);
  });
  return outages.map((outage) => {
    const down = new Set(attachments.filter((attachment) => isCutOff(attachment, outage)));
    const nodes = [...outage.deadNodes, ...Array.from(down, ({ home }) => home)];
    const exposed = outage.partsIslands
      ? [...tunnels.keys()]
      : [...new Set(nodes.flatMap((node) => tunnelsAt[node]))].sort((left, right) => left - right);
    return fatesOf(indexed, tunnels, exposed, outage, down);
  });
}

/** @param exposed The tunnels that the outage may touch, in order. */
function fatesOf(
  indexed: IndexedNetwork,
  tunnels: readonly AttachedTunnel[],
  exposed: readonly number[],
  outage: Outage,
  down: ReadonlySet<Attachment>,
): TunnelFates {
  const fates = { lost: [] as number[], narrowed: new Map<number, DemandEnds>() };
  const isDown = (attachment: Attachment): boolean => down.has(attachment);
  const left = (node: number, own: readonly Attachment[]): number[] =>
    own.length === 0 ? [node] : own.filter((it) => !isDown(it)).map(({ home }) => home);
  for (const at of exposed) {
    const tunnel = tunnels[at];
    const { entries, exits } = tunnel;
    const isHit = entries.some(isDown) || exits.some(isDown);
    if (!hasChoice(tunnel)) {
      if (isHit || excuses(indexed, outage, tunnel)) fates.lost.push(at);
      continue;
    }
    const [starts, targets] = [left(tunnel.a, entries), left(tunnel.b, exits)];
    const isLost = starts.every((a) => targets.every((b) => excuses(indexed, outage, { a, b })));
    if (isLost) fates.lost.push(at);
    else if (isHit) fates.narrowed.set(at, endsAmong(starts, targets));
  }
  return fates;
}

/**
 * The same for their demands. One whose ends still share a home needs no route.
 * @param sharing The tunnels whose ends share a home when nothing has failed.
 */
export function demandsAsked(
  tunnels: readonly AttachedTunnel[],
  sharing: readonly number[],
  { lost, narrowed }: TunnelFates,
): Pick<Scenario, 'excused' | 'narrowed'> {
  const excused = new Set(lost);
  for (const at of sharing) {
    if (sharedHomesLeft(tunnels[at], narrowed.get(at) ?? tunnels[at]).length > 0) excused.add(at);
  }
  const routed = [...narrowed].filter(([at]) => !excused.has(at));
  return {
    excused: [...excused].flatMap((at) => tunnels[at].demand ?? []).sort((a, b) => a - b),
    ...(routed.length > 0 && {
      narrowed: routed.map(([at, { a, b, otherA, otherB }]) => {
        return { a, b, otherA, otherB, demand: tunnels[at].demand! };
      }),
    }),
  };
}
