import type { Client } from 'urql';
import type { Point } from '../../display/map/geometry.js';
import { ask } from '../client/ask.js';
import type { FibreQuery } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import type { Fibre } from './fibre.js';
import { nameByEnds } from './names.js';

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
