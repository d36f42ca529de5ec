import type { Graph } from '../../../model/graph/graph.js';
import type { DemandWeights, OneWay } from '../../bounds/demandWeights.js';
import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { loadMbps } from '../../core/excessCurve.js';
import type { Term } from '../../lp/linearModel.js';
import { sumOf, type ModelBuilder } from '../../lp/modelBuilder.js';
import type { LinkColumns } from './linkColumns.js';
import { UnitFlow } from './unitFlow.js';

/** The part of the model that all scenarios share. */
export interface LinkLayer {
  readonly builder: ModelBuilder;
  readonly linearised: LinearisedProblem;
  /** Nodes and potential edges. */
  readonly graph: Graph;
  /** For each potential edge. */
  readonly links: readonly (readonly LinkColumns[])[];
}

/** The tunnels of one scenario, and the limits on their loads and lengths. */
export class ScenarioRouting {
  /** By demand, excused ones aside. */
  readonly tunnels = new Map<number, UnitFlow>();
  private readonly weights: DemandWeights;
  private readonly name: string;

  constructor(
    private readonly layer: LinkLayer,
    private readonly scenario: number,
  ) {
    const { weights, presolved, problem } = layer.linearised;
    this.weights = weights[scenario];
    this.name = `s${presolved.originalScenarios[scenario][0]}`;
    for (const demand of problem.demands.keys()) {
      if (this.weights.carries(demand)) this.addTunnel(demand);
    }
    for (const edge of problem.edges.keys()) {
      const name = `${this.name}_e${edge}`;
      if (!this.weights.isDirected) this.addCapacity(name, edge, 0);
      else for (const back of [0, 1] as const) this.addCapacity(name + 'fb'[back], edge, back);
    }
  }

  /** The edge's live links that can be large enough for a load. */
  private hostsOn(edge: number, neededMbps: number): number[] {
    return this.layer.links[edge].flatMap(({ live, option }) => {
      const fits = neededMbps <= option.maxMembers * this.weights.limitsMbps[option.technology];
      return fits ? (live[this.scenario] ?? []) : [];
    });
  }

  private addTunnel(demand: number): void {
    const { builder, graph, linearised } = this.layer;
    const needed = this.weights.loadOf([2 * demand]);
    const hosts = graph.edges.map((_, edge) => sumOf(this.hostsOn(edge, needed), -1));
    const name = `${this.name}_d${demand}`;
    const tunnel = new UnitFlow(builder, {
      graph,
      ends: linearised.problem.demands[demand],
      name: `x_${name}`,
      switchedBy: null,
      nameOf: (edge) => `e${edge}`,
      costOf: (edge) => (hosts[edge].length > 0 ? 0 : Infinity),
    });
    hosts.forEach((host, edge) => {
      builder.atMost(`link_${name}_e${edge}`, [...tunnel.on(edge), ...host], 0);
    });
    this.tunnels.set(demand, tunnel);
    const { maxKm } = linearised.problem.demands[demand];
    if (maxKm < Infinity) this.addLengthLimit(name, tunnel, maxKm);
  }

  /** A tunnel is charged a link's length only if it uses the link. */
  private addLengthLimit(name: string, tunnel: UnitFlow, maxKm: number): void {
    const { builder, links, linearised } = this.layer;
    const allKm = linearised.fibre.totalKm;
    const lengths = links.map((options, edge) => {
      const length = builder.continuous(`km_${name}_e${edge}`, maxKm);
      const linkKm = options.flatMap(({ km }) => km);
      const terms: Term[] = [...linkKm, ...tunnel.on(edge, allKm), [length, -1]];
      builder.atMost(`covers_${name}_e${edge}`, terms, allKm);
      return length;
    });
    builder.atMost(`longest_${name}`, sumOf(lengths), maxKm);
  }

  /** The linear row by weight is all that is needed where it is exact, and tightens the rest. */
  private addCapacity(name: string, edge: number, back: 0 | 1): void {
    const { weights, scenario } = this;
    const { builder, links } = this.layer;
    const room = (sizes: readonly number[]): Term[] =>
      links[edge].flatMap((link) => link.members(-sizes[link.option.technology], scenario));
    const weight = this.carried(edge, back, (oneWay) => weights.ofOneWay[oneWay]);
    if (weight.length === 0) return;
    builder.atMost(`weight_${name}`, [...weight, ...room(weights.holds)], 0);
    if (weights.isExact) return;
    const committed = this.carried(edge, back, (oneWay) => weights.committedMbps(oneWay));
    const needed = this.addCurve(
      name,
      this.carried(edge, back, (oneWay) => weights.soldMbps(oneWay)),
    );
    builder.atMost(`capacity_${name}`, [...committed, ...needed, ...room(weights.limitsMbps)], 0);
  }

  /** z_Q of a summed excess: a binary column picks the piece of the curve that it is on. */
  private addCurve(name: string, sold: readonly Term[]): Term[] {
    const { builder, linearised } = this.layer;
    const { curve } = linearised.problem;
    const corners = this.weights.curveCorners;
    const excess = [...sold];
    const needed: Term[] = [];
    const pieces = corners.slice(1).map((to, piece) => {
      const from = corners[piece];
      const isOn = builder.binary(`piece_${name}_p${piece}`);
      const along = builder.continuous(`along_${name}_p${piece}`, 1);
      const within = [...sumOf([along]), ...sumOf([isOn], -1)];
      builder.atMost(`within_${name}_p${piece}`, within, 0);
      excess.push([isOn, -from], [along, from - to]);
      const [atStart, atEnd] = [loadMbps(curve, 0, from), loadMbps(curve, 0, to)];
      needed.push([isOn, atStart], [along, atEnd - atStart]);
      return isOn;
    });
    builder.atMost(`pieces_${name}`, sumOf(pieces), 1);
    builder.atMost(`excess_${name}`, excess, 0);
    return needed;
  }

  /** What the edge carries from its `a` (0), or back (1). A tunnel's reverse traffic goes against it. */
  private carried(edge: number, back: 0 | 1, sizeOf: (oneWay: OneWay) => number): Term[] {
    const { a, b } = this.layer.graph.edges[edge];
    return [...this.tunnels].flatMap(([demand, tunnel]) => [
      ...tunnel.from(a, edge, sizeOf(2 * demand + back)),
      ...tunnel.from(b, edge, sizeOf(2 * demand + 1 - back)),
    ]);
  }
}
