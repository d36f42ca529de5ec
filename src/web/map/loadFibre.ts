import type { Client } from 'urql';
import { allPages, ask } from '../client/allPages.js';
import { graphql } from '../generated/index.js';

export interface Station {
  readonly key: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

export interface Span {
  readonly key: string;
  readonly a: string;
  readonly b: string;
  readonly lengthKm: number;
}

/** The lower layer of a map. */
export interface Fibre {
  readonly stations: ReadonlyMap<string, Station>;
  readonly spans: ReadonlyMap<string, Span>;
  /** From each data node to its station. */
  readonly stationOf: ReadonlyMap<string, string>;
}

const LAYOUT = graphql(`
  query MapLayout($id: ID!) {
    node(id: $id) {
      ... on Network {
        layout {
          positions {
            station
            x
            y
          }
        }
      }
      ... on Snapshot {
        layout {
          positions {
            station
            x
            y
          }
        }
      }
    }
  }
`);

const STATIONS = graphql(`
  query MapStations($id: ID!, $after: String) {
    node(id: $id) {
      ... on Network {
        stations(first: 1000, after: $after) {
          nodes {
            key
            name
          }
          pageInfo {
            ...NextPage
          }
        }
      }
      ... on Snapshot {
        stations(first: 1000, after: $after) {
          nodes {
            key
            name
          }
          pageInfo {
            ...NextPage
          }
        }
      }
    }
  }
`);

const SPANS = graphql(`
  query MapSpans($id: ID!, $after: String) {
    node(id: $id) {
      ... on Network {
        transportLinks(first: 1000, after: $after) {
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
      }
      ... on Snapshot {
        transportLinks(first: 1000, after: $after) {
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
      }
    }
  }
`);

const DATA_NODES = graphql(`
  query MapDataNodes($id: ID!, $after: String) {
    node(id: $id) {
      ... on Network {
        dataNodes(first: 1000, after: $after) {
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
      ... on Snapshot {
        dataNodes(first: 1000, after: $after) {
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

/** `id` is a live network's or a snapshot's. */
export async function loadFibre(client: Client, id: string): Promise<Fibre> {
  const [{ node }, stations, spans, dataNodes] = await Promise.all([
    ask(client, LAYOUT, { id }),
    allPages(client, STATIONS, id, ({ node }) =>
      node && 'stations' in node ? node.stations : undefined,
    ),
    allPages(client, SPANS, id, ({ node }) =>
      node && 'transportLinks' in node ? node.transportLinks : undefined,
    ),
    allPages(client, DATA_NODES, id, ({ node }) =>
      node && 'dataNodes' in node ? node.dataNodes : undefined,
    ),
  ]);
  const names = new Map(stations.map(({ key, name }) => [key, name]));
  const positions = node && 'layout' in node ? node.layout.positions : [];
  const placed = new Map(
    positions.map(({ station: key, x, y }) => [key, { key, name: names.get(key) ?? key, x, y }]),
  );
  // A live network may change between these requests.
  const drawable = spans.filter(({ a, b }) => placed.has(a.key) && placed.has(b.key));
  return {
    stations: placed,
    spans: new Map(drawable.map((span) => [span.key, { ...span, a: span.a.key, b: span.b.key }])),
    stationOf: new Map(dataNodes.map(({ key, station }) => [key, station.key])),
  };
}

/** Nodes go by their stations' names, as on the map, unless they share a station. */
export function endsName(
  { stations, stationOf }: Fibre,
  ends: Record<'a' | 'b', { key: string }>,
): string {
  const names = [ends.a, ends.b].map(({ key }) => {
    const station = stationOf.get(key)!;
    const isAlone = [...stationOf.values()].filter((each) => each === station).length === 1;
    return isAlone ? stations.get(station)!.name : key;
  });
  return names.join(' – ');
}

export function spanName({ spans, stations }: Fibre, key: string): string {
  const span = spans.get(key);
  return span ? `${stations.get(span.a)!.name} – ${stations.get(span.b)!.name}` : key;
}
