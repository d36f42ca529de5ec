/** The stations and spans of a draft, and the shortest ways along them. */
import { quote } from '../../model/finding.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { Graph } from '../../model/graph/graph.js';
import { append } from '../../model/groupBy.js';
import type { Hop } from '../../model/inputs/walkPath.js';
import type { Draft } from '../reading/draft.js';
import { pairId } from '../reading/orderedEnds.js';
import { mergedRows } from '../reading/mergedRows.js';

export class DraftFibre {
  readonly stations: ReadonlyMap<unknown, number>;
  readonly spans = new Map<unknown, Hop & { readonly km: number }>();
  readonly #keys: string[];
  readonly #km: number[];
  /** The spans between each two stations, by position. */
  readonly #direct = new Map<string, number[]>();
  readonly #dijkstra: Dijkstra;

  constructor(draft: Draft) {
    const stations = new Map([...mergedRows(draft, 'stations').keys()].map((key, at) => [key, at]));
    for (const [key, { a, b, lengthKm }] of mergedRows(draft, 'transportLinks')) {
      if (!stations.has(a) || !stations.has(b)) continue;
      const km = typeof lengthKm === 'number' && lengthKm > 0 ? lengthKm : 0;
      this.spans.set(key, { a: a as string, b: b as string, km });
    }
    const spans = [...this.spans.values()];
    spans.forEach((span, at) => append(this.#direct, pairId(span), at));
    const ends = spans.map(({ a, b }) => ({ a: stations.get(a)!, b: stations.get(b)! }));
    this.stations = stations;
    this.#keys = [...this.spans.keys()] as string[];
    this.#km = spans.map(({ km }) => km);
    this.#dijkstra = new Dijkstra(new Graph(stations.size, ends));
  }

  /** The spans through these stations, and whether they were open to choice; or why there are none. */
  through(stops: string[], isStated: boolean): { spans: string[]; isChosen: boolean } | string {
    const spans: string[] = [];
    let isChosen = false;
    for (let at = 1; at < stops.length; at++) {
      const [a, b] = [stops[at - 1], stops[at]];
      const direct = isStated ? this.#direct.get(pairId({ a, b })) : undefined;
      const leg = direct
        ? [direct.reduce((best, span) => (this.#km[span] < this.#km[best] ? span : best))]
        : this.#dijkstra.path(this.stations.get(a)!, this.stations.get(b)!, this.#km);
      if (!leg) return `No fibre joins the stations ${quote(a)} and ${quote(b)}.`;
      isChosen ||= direct?.length !== 1;
      for (const span of leg) spans.push(this.#keys[span]);
    }
    return { spans, isChosen };
  }
}
