import type { Client } from 'urql';
import { allPages, ask } from '../client/allPages.js';
import { nodeOf } from '../client/remote.js';
import type { EvaluateInput, EvaluationFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { loadFibre } from '../map/loadFibre.js';
import { worstLoads, type Loads } from '../topology/directions.js';
import { indexLinks, type NamedLink, type Topology } from '../topology/topology.js';
import { evaluate } from './evaluate.js';

const VERSION = graphql(`
  query EvaluatedVersion($key: String!, $sequence: Int!) {
    network(key: $key) {
      asOf(sequence: $sequence) {
        id
        settings {
          growthFactor
        }
      }
    }
  }
`);

const EDGES = graphql(`
  query ExistingEdges($id: ID!, $after: String) {
    node(id: $id) {
      __typename
      ... on NetworkVersion {
        existingLinks(first: 1000, after: $after) {
          nodes {
            potentialEdge {
              key
              a {
                key
              }
              b {
                key
              }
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

export interface ExistingLink extends NamedLink {
  readonly nominal: Loads;
  readonly worst: Loads;
  readonly worstScenario: string;
  readonly worstUtilization: number;
}

export interface Evaluated {
  /** What was asked, for trying other failures in the same way. */
  readonly input: EvaluateInput;
  readonly growthFactor: number;
  readonly evaluation: EvaluationFragment;
  readonly topology: Topology<ExistingLink>;
}

/** A network's existing links as of `sequence`. Without a growth factor, that of its rules holds. */
export async function evaluateExisting(
  client: Client,
  key: string,
  sequence: number,
  growthFactor: number | null,
): Promise<Evaluated> {
  const { id: inputsId, settings } = (await ask(client, VERSION, { key, sequence })).network!.asOf!;
  const input = { inputsId, overrides: growthFactor === null ? null : { rules: { growthFactor } } };
  const [evaluation, fibre, existing] = await Promise.all([
    evaluate(client, input),
    loadFibre(client, inputsId),
    allPages(client, EDGES, inputsId, ({ node }) => nodeOf(node, 'NetworkVersion')?.existingLinks),
  ]);
  const edges = new Map(existing.map(({ potentialEdge: edge }) => [edge.key, edge]));
  const links = evaluation.links.map((link) => ({
    ...link,
    ...edges.get(link.potentialEdge)!,
    technology: { key: link.technology },
    path: link.path.map((key) => ({ key })),
    nominal: { forwardMbps: link.nominalForwardMbps, reverseMbps: link.nominalReverseMbps },
    worst: worstLoads(link),
  }));
  const routers = [...new Set(links.flatMap(({ a, b }) => [a.key, b.key]))];
  const equipped = new Set(routers.map((node) => fibre.stationOf.get(node)!));
  return {
    input,
    growthFactor: growthFactor ?? settings.growthFactor,
    evaluation,
    topology: { fibre, links: indexLinks(fibre, links), routers, equipped },
  };
}
