import type { Client } from 'urql';
import { allPages } from '../client/allPages.js';
import { ask } from '../client/ask.js';
import { nodeOf } from '../client/remote.js';
import type {
  EvaluateInput,
  EvaluationFragment,
  RoutingRule,
  RulesInput,
} from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import type { InputRef } from '../inputs/inputTables.js';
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
          routing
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
            key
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
  /** Null for an access link that the policy sized. */
  readonly input: InputRef | null;
  readonly nominal: Loads;
  readonly worst: Loads;
  readonly worstScenario: string;
  readonly worstUtilization: number;
}

export interface Evaluated {
  readonly inputsId: string;
  /** Gives these links and metrics again, for traces and other failures. */
  readonly input: EvaluateInput;
  readonly growthFactor: number;
  /** That of the network's rules, which the evaluation's may override. */
  readonly storedRouting: RoutingRule;
  readonly evaluation: EvaluationFragment;
  readonly topology: Topology<ExistingLink>;
}

/** A network's existing links as of `sequence`. `rules` take the place of its own. */
export async function evaluateExisting(
  client: Client,
  key: string,
  sequence: number,
  rules: RulesInput,
  tuneMetrics: boolean,
): Promise<Evaluated> {
  const { id: inputsId, settings } = (await ask(client, VERSION, { key, sequence })).network!.asOf!;
  const input = { inputsId, overrides: { rules } };
  const [evaluation, fibre, existing] = await Promise.all([
    evaluate(client, { ...input, tuneMetrics }),
    loadFibre(client, inputsId),
    allPages(client, EDGES, inputsId, ({ node }) => nodeOf(node, 'NetworkVersion')?.existingLinks),
  ]);
  const edges = new Map(
    existing.map(({ key, potentialEdge: edge }) => [
      edge.key,
      { ...edge, input: { kind: 'EXISTING_LINK' as const, key } },
    ]),
  );
  const backbone = evaluation.links.map((link) => ({ ...link, ...edges.get(link.key)! }));
  const access = evaluation.accessLinks.map((link) => ({
    ...link,
    input: link.existingAccessLink
      ? { kind: 'EXISTING_ACCESS_LINK' as const, key: link.existingAccessLink }
      : null,
    a: { key: link.accessNode },
    b: { key: link.edgeNode },
  }));
  const links = [...backbone, ...access].map((link) => ({
    ...link,
    technology: { key: link.technology },
    path: link.path.map((key) => ({ key })),
    nominal: { forwardMbps: link.nominalForwardMbps, reverseMbps: link.nominalReverseMbps },
    worst: worstLoads(link),
  }));
  const ends = [...backbone.map(({ a }) => a.key), ...links.map(({ b }) => b.key)];
  const routers = [...new Set(ends)];
  const nodes = [...routers, ...access.map(({ accessNode }) => accessNode)];
  const equipped = new Set(nodes.map((node) => fibre.stationOf.get(node)!));
  // Tuned metrics override the stored ones, since given links that differ from those break a rule.
  const metricOn = new Map(backbone.map(({ key, metric }) => [key, metric]));
  const tuned = existing.map(({ key, potentialEdge }) => ({
    key,
    metric: metricOn.get(potentialEdge.key),
  }));
  return {
    inputsId,
    input: evaluation.tuning ? { inputsId, overrides: { rules, existingLinks: tuned } } : input,
    growthFactor: rules.growthFactor ?? settings.growthFactor,
    storedRouting: settings.routing,
    evaluation,
    topology: { fibre, links: indexLinks(fibre, links), routers, equipped },
  };
}
