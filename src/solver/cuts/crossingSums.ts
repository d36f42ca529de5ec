import type { Graph } from '../../model/graph/graph.js';
import { crosses, type Side } from './cut.js';

/** Sums over the edges that cross a cut, in several channels, kept as vertices change sides. */
export class CrossingSums {
  readonly totals: Float64Array;
  /** At `vertex * channels + channel`: what moving the vertex would add to that total. */
  readonly changes: Float64Array;
  /** For each edge. */
  readonly amounts: Float64Array;

  constructor(
    readonly graph: Graph,
    private readonly channelOf: Int32Array = new Int32Array(graph.edges.length),
    private readonly channels = 1,
  ) {
    this.totals = new Float64Array(channels);
    this.changes = new Float64Array(graph.vertexCount * channels);
    this.amounts = new Float64Array(graph.edges.length);
  }

  reset(side: Side): void {
    const { totals, changes, amounts, channelOf, channels } = this;
    totals.fill(0);
    changes.fill(0);
    const { edges } = this.graph;
    for (let edge = 0; edge < edges.length; edge++) {
      const ends = edges[edge];
      const isAcross = crosses(side, ends);
      const change = isAcross ? -amounts[edge] : amounts[edge];
      if (isAcross) totals[channelOf[edge]] += amounts[edge];
      changes[ends.a * channels + channelOf[edge]] += change;
      changes[ends.b * channels + channelOf[edge]] += change;
    }
  }

  /** Moves a vertex across, in `side` too. */
  flip(vertex: number, side: Side): void {
    side[vertex] ^= 1;
    this.moved(vertex, side);
  }

  /** `side` already shows the move. */
  moved(vertex: number, side: Side): void {
    const { totals, changes, amounts, channelOf, channels } = this;
    const { firstArc, arcEdge, arcHead } = this.graph;
    for (let channel = 0; channel < channels; channel++) {
      totals[channel] += changes[vertex * channels + channel];
      changes[vertex * channels + channel] *= -1;
    }
    for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
      const edge = arcEdge[arc];
      const twice = side[arcHead[arc]] === side[vertex] ? 2 : -2;
      changes[arcHead[arc] * channels + channelOf[edge]] += twice * amounts[edge];
    }
  }
}
