import type { InputRef } from '../../../model/inputs/types.js';
import { equipmentCost, memberPrice } from '../../core/costModel.js';
import { cardCount, mostCards } from '../../core/equipment.js';
import { pathKm } from '../../core/fibre.js';
import type { Chassis, Span } from '../../core/problem.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import { chassisOf, nodesOf } from '../nodes.js';

export interface AccessBundle {
  readonly accessNode: string;
  /** An edge node. */
  readonly home: number;
  readonly technology: number;
  readonly members: number;
  readonly path: readonly number[];
}

interface End {
  readonly key: string;
  readonly chassis: Chassis;
  /** By technology. */
  readonly ports: number[];
}

/** What access links cost and take, as they are added. */
export class AccessEquipment {
  /** Of the links, and of the access nodes' cards and chassis. The homes' are the backbone's. */
  cost = 0;
  /** With the wavelengths that are left. */
  readonly spans: Span[];
  private readonly homes: readonly End[];
  private readonly accessNodes: ReadonlyMap<string, End>;

  constructor(private readonly indexed: IndexedNetwork) {
    const { network, names, spans, technologies } = indexed;
    const endOf = (key: string, chassis: Chassis): End => ({
      key,
      chassis,
      ports: technologies.map(() => 0),
    });
    this.spans = [...spans];
    this.homes = nodesOf(indexed, []).map((node, at) => endOf(names.nodes[at], node));
    this.accessNodes = new Map(
      network.dataNodes
        .filter(({ role }) => role === 'ACCESS')
        .map((row) => [row.key, endOf(row.key, chassisOf(row))]),
    );
  }

  /** For each edge node, by technology. */
  get portsAtHomes(): number[][] {
    return this.homes.map(({ ports }) => ports);
  }

  /** A span or a data node that has no room for the bundle, if there is one. */
  fullBy(bundle: AccessBundle): InputRef | undefined {
    const { names, technologies } = this.indexed;
    const span = bundle.path.find((at) => this.spans[at].maxWavelengths < bundle.members);
    if (span !== undefined) return { kind: 'transportLinks', key: names.spans[span] };
    const end = this.endsOf(bundle).find(
      (it) => cardCount(technologies, portsWith(it, bundle)) > mostCards(it.chassis),
    );
    return end && { kind: 'dataNodes', key: end.key };
  }

  /** What the bundle would cost, with cards and chassis at both ends. */
  rise(bundle: AccessBundle): number {
    const [access, home] = this.endsOf(bundle);
    return this.priceOf(bundle) + this.riseAt(access, bundle) + this.riseAt(home, bundle);
  }

  add(bundle: AccessBundle): void {
    const { technology, members, path } = bundle;
    const ends = this.endsOf(bundle);
    this.cost += this.priceOf(bundle) + this.riseAt(ends[0], bundle);
    for (const { ports } of ends) ports[technology] += members;
    for (const at of path) {
      const span = this.spans[at];
      this.spans[at] = { ...span, maxWavelengths: span.maxWavelengths - members };
    }
  }

  private endsOf({ accessNode, home }: AccessBundle): [End, End] {
    return [this.accessNodes.get(accessNode)!, this.homes[home]];
  }

  private priceOf({ technology, members, path }: AccessBundle): number {
    return members * memberPrice(this.indexed.technologies[technology], pathKm(this.indexed, path));
  }

  private riseAt(end: End, bundle: AccessBundle): number {
    const costOf = (ports: number[]): number =>
      equipmentCost(this.indexed.technologies, end.chassis, ports);
    return costOf(portsWith(end, bundle)) - costOf(end.ports);
  }
}

function portsWith({ ports }: End, { technology, members }: AccessBundle): number[] {
  return ports.with(technology, ports[technology] + members);
}
