import type { Client } from 'urql';
import { allPages, ask } from '../client/allPages.js';
import { nodeOf } from '../client/remote.js';
import { bandwidth } from '../format.js';
import type { PlanLinkFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { endsName, loadFibre, spanName, type Fibre } from '../map/loadFibre.js';
import type { MapLink } from '../map/mapLayers.js';

graphql(`
  fragment PlanLink on Link {
    key
    kind
    action
    lengthKm
    capacityMbps
    cost
    a {
      key
    }
    b {
      key
    }
    technology {
      key
    }
    path {
      key
    }
    nominal {
      loadMbps
      utilization
    }
    worstCase {
      loadMbps
      utilization
      scenario {
        key
      }
    }
  }
`);

const ROUTERS = graphql(`
  query PlanRouters($id: ID!) {
    node(id: $id) {
      __typename
      ... on Design {
        snapshot {
          id
        }
        routers {
          station {
            key
          }
        }
      }
    }
  }
`);

const LINKS = graphql(`
  query PlanLinks($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        links(first: 200, after: $after) {
          nodes {
            ...PlanLink
          }
          pageInfo {
            ...NextPage
          }
        }
      }
    }
  }
`);

export type PlanLink = PlanLinkFragment & { readonly name: string };

/** Both layers of a design. Other queries name links and spans by key, and look them up here. */
export interface Plan {
  readonly id: string;
  readonly snapshotId: string;
  readonly fibre: Fibre;
  readonly links: ReadonlyMap<string, PlanLink>;
  /** The stations with a router or an access node. */
  readonly equipped: ReadonlySet<string>;
}

export async function loadPlan(client: Client, id: string): Promise<Plan> {
  const design = nodeOf((await ask(client, ROUTERS, { id })).node, 'Design');
  if (!design) throw new Error('There is no such design.');
  const [fibre, links] = await Promise.all([
    loadFibre(client, design.snapshot.id),
    allPages(client, LINKS, id, ({ node }) => nodeOf(node, 'Design')?.links),
  ]);
  return {
    id,
    snapshotId: design.snapshot.id,
    fibre,
    links: new Map(links.map((link) => [link.key, { ...link, name: endsName(fibre, link) }])),
    equipped: new Set([
      ...design.routers.map(({ station }) => station.key),
      ...links.map(({ a }) => fibre.stationOf.get(a.key)!),
    ]),
  };
}

/** All that the map needs of a link, but for its look. */
export function toMapLink({ fibre }: Plan, link: PlanLink, state: string): Omit<MapLink, 'colour'> {
  return {
    key: link.key,
    title: `${link.name}: ${bandwidth(link.capacityMbps)}, ${state}`,
    start: fibre.stationOf.get(link.a.key)!,
    path: link.path.map(({ key }) => key),
    capacityMbps: link.capacityMbps,
  };
}

/** Reads a key such as `link:45`. */
export function scenarioName({ fibre }: Plan, key: string): string {
  const [kind] = key.split(':');
  const subject = key.slice(kind.length + 1);
  if (kind === 'link') return `Cut ${spanName(fibre, subject)}`;
  if (kind === 'station') return `Station ${fibre.stations.get(subject)?.name ?? subject} down`;
  if (kind === 'risk') return `Risk group ${subject}`;
  if (kind === 'pair') return `Pair of cuts ${subject}`;
  return key === 'nominal' ? 'Nothing down' : key;
}
