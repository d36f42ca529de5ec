import type { Client } from 'urql';
import { allPages } from '../client/allPages.js';
import { ask } from '../client/ask.js';
import { nodeOf } from '../client/remote.js';
import type { PlanLinkFragment, RoutingRule } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { loadFibre } from '../map/loadFibre.js';
import type { Names } from '../map/names.js';
import { indexLinks, type Topology } from '../topology/topology.js';

graphql(`
  fragment PlanLink on Link {
    key
    kind
    action
    lengthKm
    metric
    capacityMbps
    members
    addedMembers
    cost
    newCost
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
    existingLink {
      members
      technology {
        key
      }
    }
    existingAccessLink {
      members
      technology {
        key
      }
    }
    nominal {
      loadMbps
      forwardMbps
      reverseMbps
      utilization
    }
    worstForwardMbps
    worstReverseMbps
    worstCase {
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
        routing
        snapshot {
          id
        }
        routers {
          dataNode {
            key
          }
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

export type PlanLink = PlanLinkFragment & Names;

/** Both layers of a design. */
export interface Plan extends Topology<PlanLink> {
  readonly id: string;
  readonly snapshotId: string;
  readonly routing: RoutingRule;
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
    routing: design.routing,
    fibre,
    links: indexLinks(fibre, links),
    routers: design.routers.map(({ dataNode }) => dataNode.key),
    equipped: new Set([
      ...design.routers.map(({ station }) => station.key),
      ...links.map(({ a }) => fibre.stationOf.get(a.key)!),
    ]),
  };
}
