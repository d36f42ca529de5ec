import type { Graph } from '../../../model/graph/graph.js';
import { scaled, type Term } from '../../lp/linearModel.js';
import type { Load } from '../../bounds/demandWeights.js';
import type { Outline } from '../../bounds/linearisedProblem.js';
import { neededMbps } from '../../core/costModel.js';
import type { LinkChoice } from './linkColumns.js';
import { sumOf, type ModelBuilder } from '../../lp/modelBuilder.js';
import { UnitFlow } from './unitFlow.js';

/** The part of the model that all states share. */
export interface LinkLayer {
  readonly builder: ModelBuilder;
  readonly outline: Outline;
  /** Nodes and potential edges. */
  readonly graph: Graph;
  /** For each potential edge. */
  readonly choices: readonly (readonly LinkChoice[])[];
}

/** The tunnels of one state, and the limits on their loads and lengths. */
export class StateRouting {
  /** By demand, excused ones aside. */
  readonly tunnels = new Map<number, UnitFlow>();
  private readonly load: Load;
  private readonly name: string;

  constructor(
    private readonly layer: LinkLayer,
    private readonly state: number,
  ) {
    const { states, problem } = layer.outline;
    this.load = states[state].load;
    this.name = `s${states[state].scenarios[0]}`;
    for (const demand of problem.demands.keys()) {
      if (this.load.carries(demand)) this.addTunnel(demand);
    }
    for (const edge of problem.edges.keys()) this.addCapacity(edge);
  }

  /** The edge's live links, each with the coefficient of its technology. */
  private liveTerms(edge: number, byTechnology: readonly number[]): Term[] {
    return this.layer.choices[edge].flatMap(({ live, option }): Term[] => {
      const [column, coefficient] = [live[this.state], byTechnology[option.technology]];
      return column === null || coefficient === 0 ? [] : [[column, coefficient]];
    });
  }

  private addTunnel(demand: number): void {
    const { builder, graph, outline } = this.layer;
    const needed = this.load.neededBy([demand]);
    const fits = this.load.limitsMbps.map((limit) => (needed <= limit ? -1 : 0));
    const hosts = graph.edges.map((_, edge) => this.liveTerms(edge, fits));
    const name = `${this.name}_d${demand}`;
    const tunnel = new UnitFlow(builder, {
      graph,
      ends: outline.problem.demands[demand],
      name: `x_${name}`,
      switchedBy: null,
      nameOf: (edge) => `e${edge}`,
      costOf: (edge) => (hosts[edge].length > 0 ? 0 : Infinity),
    });
    hosts.forEach((host, edge) => {
      builder.atMost(`link_${name}_e${edge}`, [...tunnel.on(edge), ...host], 0);
    });
    this.tunnels.set(demand, tunnel);
    const { maxKm } = outline.problem.demands[demand];
    if (maxKm < Infinity) this.addLengthLimit(name, tunnel, maxKm);
  }

  /** A tunnel is charged a link's length only if it uses the link. */
  private addLengthLimit(name: string, tunnel: UnitFlow, maxKm: number): void {
    const { builder, choices, outline } = this.layer;
    const allKm = outline.map.kmOf([...outline.map.trunks.keys()]);
    const lengths = choices.map((options, edge) => {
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
    const { load } = this;
    const { builder, outline } = this.layer;
    const name = `${this.name}_e${edge}`;
    const room = (sizes: readonly number[]): Term[] => scaled(this.liveTerms(edge, sizes), -1);
    const weight = this.carried(edge, (demand) => load.weights[demand]);
    if (weight.length === 0) return;
    builder.atMost(`weight_${name}`, [...weight, ...room(load.holds)], 0);
    if (load.isExact) return;
    const committed = this.carried(edge, (demand) => outline.problem.demands[demand].committedMbps);
    const needed = this.addCurve(name, edge);
    builder.atMost(`capacity_${name}`, [...committed, ...needed, ...room(load.limitsMbps)], 0);
  }

  /** z_Q of the edge's summed excess: a binary column picks the piece of the curve that it is on. */
  private addCurve(name: string, edge: number): Term[] {
    const { builder, outline } = this.layer;
    const { curve } = outline.problem;
    const corners = this.load.curveCorners;
    const excess = this.carried(edge, (demand) => this.load.soldMbps(demand));
    const needed: Term[] = [];
    const pieces = corners.slice(1).map((to, piece) => {
      const from = corners[piece];
      const isOn = builder.binary(`piece_${name}_p${piece}`);
      const along = builder.continuous(`along_${name}_p${piece}`, 1);
      const within = [...sumOf([along]), ...sumOf([isOn], -1)];
      builder.atMost(`within_${name}_p${piece}`, within, 0);
      excess.push([isOn, -from], [along, from - to]);
      const [atStart, atEnd] = [neededMbps(curve, from), neededMbps(curve, to)];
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
