import type { Client } from 'urql';
import { allPages } from '../../client/allPages.js';
import { nodeOf, useRemote, type Remote } from '../../client/remote.js';
import type { ScenarioStateFragment, ScenarioSummaryFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';

graphql(`
  fragment ScenarioSummary on Scenario {
    key
    maxUtilization
    reroutedCount
    lostMbps
  }
`);

graphql(`
  fragment ScenarioState on Scenario {
    ...ScenarioSummary
    deadSpans {
      key
    }
    deadStations {
      key
    }
    deadNodes {
      key
    }
    loads {
      dead
      forwardMbps
      reverseMbps
      link {
        key
      }
    }
  }
`);

const FAILURES = graphql(`
  query Failures($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        scenarios(first: 1000, orderBy: SEVERITY, direction: DESC, after: $after) {
          nodes {
            ...ScenarioSummary
          }
          pageInfo {
            ...NextPage
          }
        }
      }
    }
  }
`);

const SCENARIO = graphql(`
  query Scenario($id: ID!, $scenario: String!) {
    node(id: $id) {
      __typename
      ... on Design {
        scenario(key: $scenario) {
          ...ScenarioState
        }
      }
    }
  }
`);

const TUNNEL = graphql(`
  query TunnelRoute($id: ID!, $scenario: String!, $tunnel: String!) {
    node(id: $id) {
      __typename
      ... on Design {
        tunnel(key: $tunnel) {
          links {
            key
          }
          accessLinks {
            key
          }
          route(scenario: $scenario) {
            links {
              key
            }
            accessLinks {
              key
            }
          }
        }
      }
    }
  }
`);

/** The most severe first. */
export function loadFailures(client: Client, id: string): Promise<ScenarioSummaryFragment[]> {
  return allPages(client, FAILURES, id, ({ node }) => nodeOf(node, 'Design')?.scenarios);
}

// No scenario or tunnel has the empty key.
export function useScenarioState(
  id: string,
  scenario: string | null,
): Remote<ScenarioStateFragment> {
  return useRemote(
    SCENARIO,
    { id, scenario: scenario ?? '' },
    ({ node }) => nodeOf(node, 'Design')?.scenario,
  );
}

/** The links and access links that a tunnel takes in a scenario. */
export function useTunnelLinks(
  id: string,
  scenario: string | null,
  tunnel: string | null,
): Remote<ReadonlySet<string>> {
  return useRemote(TUNNEL, { id, scenario: scenario ?? '', tunnel: tunnel ?? '' }, ({ node }) => {
    const found = nodeOf(node, 'Design')?.tunnel;
    const route = found?.route ?? found;
    return route && new Set([...route.links, ...route.accessLinks].map(({ key }) => key));
  });
}
