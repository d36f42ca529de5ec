import type { Client } from 'urql';
import type { Point } from '../../display/map/geometry.js';
import { lengthOf, type Line } from '../../display/map/line.js';
import { ask } from '../client/allPages.js';
import type { FibreQuery } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { nameByEnds } from './names.js';

export interface Station {
  readonly key: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

export interface Span {
  readonly key: string;
  readonly name: string;
  readonly a: string;
  readonly b: string;
  readonly lengthKm: number;
  /** From `a` to `b`. Without one it is drawn straight. */
  readonly route?: readonly Point[];
}

/** The lower layer of a map. */
export interface Fibre {
  /** Whether its positions are a projection of the Earth. */
  readonly isGeographic: boolean;
  readonly stations: ReadonlyMap<string, Station>;
  readonly spans: ReadonlyMap<string, Span>;
  /** From each data node to its station. */
  readonly stationOf: ReadonlyMap<string, string>;
}

const FIBRE = graphql(`
  query Fibre($id: ID!, $isFirst: Boolean!, $stations: String, $spans: String, $dataNodes: String) {
    node(id: $id) {
      __typename
      ... on RecordedInputs {
        layout @include(if: $isFirst) {
          kind
          positions {
            station
            x
            y
          }
          routes {
            span
            points
          }
        }
        stations(first: 1000, after: $stations) {
          nodes {
            key
            name
          }
          pageInfo {
            ...NextPage
          }
        }
        spans: transportLinks(first: 1000, after: $spans) {
          nodes {
            key
            lengthKm
            a {
              key
            }
            b {
              key
            }
          }
          pageInfo {
            ...NextPage
          }
        }
        dataNodes(first: 1000, after: $dataNodes) {
          nodes {
            key
            station {
              key
            }
          }
          pageInfo {
            ...NextPage
          }
        }
      }
    }
  }
`);

const LISTS = ['stations', 'spans', 'dataNodes'] as const;

/** Of a snapshot or a network's version. The three lists are paged side by side. */
export async function loadFibre(client: Client, id: string): Promise<Fibre> {
  const pages: Extract<FibreQuery['node'], { spans: unknown }>[] = [];
  const cursors: Partial<Record<(typeof LISTS)[number], string>> = {};
  for (let hasMore = true; hasMore;) {
    const { node } = await ask(client, FIBRE, { id, isFirst: pages.length === 0, ...cursors });
    if (node?.__typename !== 'Snapshot' && node?.__typename !== 'NetworkVersion')
      throw new Error('There are no such inputs.');
    pages.push(node);
    for (const list of LISTS) cursors[list] = node[list].pageInfo.endCursor ?? cursors[list];
    hasMore = LISTS.some((list) => node[list].pageInfo.hasNextPage);
  }
  const names = new Map(
    pages.flatMap(({ stations }) => stations.nodes).map(({ key, name }) => [key, name]),
  );
  const spans = nameByEnds(
    pages.flatMap((page) => page.spans.nodes),
    (key) => names.get(key) ?? key,
  );
  const dataNodes = pages.flatMap((page) => page.dataNodes.nodes);
  const routes = new Map(
    pages[0].layout!.routes.map(({ span, points }) => [
      span,
      points.map(([x, y]): Point => ({ x, y })),
    ]),
  );
  return {
    isGeographic: pages[0].layout!.kind === 'GEOGRAPHIC',
    stations: new Map(
      pages[0].layout!.positions.map(({ station: key, x, y }) => [
        key,
        { key, name: names.get(key) ?? key, x, y },
      ]),
    ),
    spans: new Map(
      spans.map((span) => [
        span.key,
        { ...span, a: span.a.key, b: span.b.key, route: routes.get(span.key) },
      ]),
    ),
    stationOf: new Map(dataNodes.map(({ key, station }) => [key, station.key])),
  };
}

/** Nodes go by their stations' names, as on the map, unless they share a station. */
export function nodeName({ stations, stationOf }: Fibre, key: string): string {
  const station = stationOf.get(key);
  const isAlone = [...stationOf.values()].filter((each) => each === station).length === 1;
  return isAlone ? stations.get(station!)!.name : key;
}

export function spanName({ spans }: Fibre, key: string): string {
  return spans.get(key)?.name ?? key;
}

/** From its `a` to its `b`, along its route if it has one. */
export function courseOf({ stations }: Fibre, { a, b, route }: Span): Line {
  return { from: stations.get(a)!, via: route, to: stations.get(b)! };
}

/** Their mean length, in the layout's units. */
export function typicalSpan(fibre: Fibre): number {
  const spans = [...fibre.spans.values()];
  return spans.reduce((total, span) => total + lengthOf(courseOf(fibre, span)) / spans.length, 0);
}
