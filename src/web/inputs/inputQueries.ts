/** A page of each kind of input, under the same alias. */
import { graphql } from '../generated/index.js';

export const TRAFFIC_PAGE = graphql(`
  query TrafficPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: traffic(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          ...TrafficRow
        }
      }
    }
  }
`);

export const STATION_PAGE = graphql(`
  query StationsPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: stations(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          name
          latitude
          longitude
          x
          y
        }
      }
    }
  }
`);

export const TRANSPORT_LINK_PAGE = graphql(`
  query TransportLinksPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: transportLinks(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          a {
            key
          }
          b {
            key
          }
          lengthKm
        }
      }
    }
  }
`);

export const DATA_NODE_PAGE = graphql(`
  query DataNodesPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: dataNodes(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          station {
            key
          }
          role
          fixed
          routerCost
          homes {
            key
          }
        }
      }
    }
  }
`);

export const POTENTIAL_EDGE_PAGE = graphql(`
  query PotentialEdgesPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: potentialEdges(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          a {
            key
          }
          b {
            key
          }
          constraint
        }
      }
    }
  }
`);

export const TECHNOLOGY_PAGE = graphql(`
  query TechnologiesPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: technologies(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          capacityMbps
          costPerKm
          fixedCost
          reachKm
          family
        }
      }
    }
  }
`);

export const EXCESS_CURVE_POINT_PAGE = graphql(`
  query ExcessCurvePage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: excessCurve(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          soldMbps
          neededMbps
        }
      }
    }
  }
`);

export const RISK_GROUP_PAGE = graphql(`
  query RiskGroupsPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: riskGroups(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          name
          spans: transportLinks {
            key
          }
        }
      }
    }
  }
`);

export const CUT_PAIR_PAGE = graphql(`
  query CutPairsPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: cutPairs(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          a {
            key
          }
          b {
            key
          }
        }
      }
    }
  }
`);

export const EXISTING_LINK_PAGE = graphql(`
  query ExistingLinksPage($key: String!, $search: String, $after: String) {
    network(key: $key) {
      rows: existingLinks(first: 100, search: $search, after: $after) {
        totalCount
        pageInfo {
          ...NextPage
        }
        nodes {
          key
          potentialEdge {
            key
          }
          technology {
            key
          }
          path {
            key
          }
          policy
        }
      }
    }
  }
`);
