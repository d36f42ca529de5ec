import type { Graph } from '../../../model/graph/graph.js';
import type { DemandWeights } from '../../bounds/demandWeights.js';
import type { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { loadMbps } from '../../core/excessCurve.js';
import { scaled, type Term } from '../../lp/linearModel.js';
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
    for (const edge of problem.edges.keys()) this.addCapacity(edge);
  }

  /** The edge's live links, each with the coefficient of its technology. */
  private liveTerms(edge: number, byTechnology: readonly number[]): Term[] {
    return this.layer.links[edge].flatMap(({ live, option }): Term[] => {
      const [column, coefficient] = [live[this.scenario], byTechnology[option.technology]];
      return column === null || coefficient === 0 ? [] : [[column, coefficient]];
    });
  }

  private addTunnel(demand: number): void {
    const { builder, graph, linearised } = this.layer;
    const needed = this.weights.loadOf([demand]);
    const fits = this.weights.limitsMbps.map((limit) => (needed <= limit ? -1 : 0));
    const hosts = graph.edges.map((_, edge) => this.liveTerms(edge, fits));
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
  private addCapacity(edge: number): void {
    const { weights } = this;
    const { builder, linearised } = this.layer;
    const name = `${this.name}_e${edge}`;
    const room = (sizes: readonly number[]): Term[] => scaled(this.liveTerms(edge, sizes), -1);
    const weight = this.carried(edge, (demand) => weights.ofDemand[demand]);
    if (weight.length === 0) return;
    builder.atMost(`weight_${name}`, [...weight, ...room(weights.holds)], 0);
    if (weights.isExact) return;
    const { demands } = linearised.problem;
    const committed = this.carried(edge, (demand) => demands[demand].committedMbps);
    const needed = this.addCurve(name, edge);
    builder.atMost(`capacity_${name}`, [...committed, ...needed, ...room(weights.limitsMbps)], 0);
  }

  /** z_Q of the edge's summed excess: a binary column picks the piece of the curve that it is on. */
  private addCurve(name: string, edge: number): Term[] {
    const { builder, linearised } = this.layer;
    const { curve } = linearised.problem;
    const corners = this.weights.curveCorners;
    const excess = this.carried(edge, (demand) => this.weights.soldMbps(demand));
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

  private carried(edge: number, sizeOf: (demand: number) => number): Term[] {
    return [...this.tunnels].flatMap(([demand, tunnel]) => tunnel.on(edge, sizeOf(demand)));
  }
}
