import type { Client } from 'urql';
import { ask } from '../client/ask.js';
import { accepted } from '../client/useAction.js';
import type {
  EvaluatedScenarioFragment,
  EvaluateInput,
  EvaluationFragment,
} from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { worstLoads, type Loads } from '../topology/directions.js';

graphql(`
  fragment EvaluatedLink on EvaluatedLink {
    key: potentialEdge
    technology
    members
    path
    metric
    capacityMbps
    nominalForwardMbps
    nominalReverseMbps
    worstScenario
    worstUtilization
    worstForwardMbps
    worstReverseMbps
  }
`);

graphql(`
  fragment EvaluatedAccessLink on EvaluatedAccessLink {
    key
    accessNode
    edgeNode
    given
    existingAccessLink
    technology
    members
    path
    capacityMbps
    nominalForwardMbps
    nominalReverseMbps
    worstScenario
    worstUtilization
    worstForwardMbps
    worstReverseMbps
  }
`);

graphql(`
  fragment EvaluatedScenario on EvaluatedScenario {
    key
    verdict
    deadSpans
    deadStations
    deadNodes
    deadLinks
    deadAccessLinks
    unrouted
    unroutedMbps
    lost
    lostMbps
    peakUtilization
    overloads {
      key: potentialEdge
      forwardMbps
      reverseMbps
    }
    accessOverloads {
      key: accessLink
      forwardMbps
      reverseMbps
    }
    reasons {
      ...Finding
    }
  }
`);

graphql(`
  fragment MetricTuning on MetricTuning {
    peakUtilizationBefore
    peakUtilization
    headroomBefore
    changes {
      ...MetricChange
    }
  }
`);

graphql(`
  fragment Evaluation on Evaluation {
    verdict
    routing
    headroom
    warnings {
      ...Finding
    }
    tuning {
      ...MetricTuning
    }
    violations {
      ...Finding
    }
    links {
      ...EvaluatedLink
    }
    accessLinks {
      ...EvaluatedAccessLink
    }
    scenarios {
      ...EvaluatedScenario
    }
    worstScenarios(first: 1000) {
      key
    }
  }
`);

const EVALUATE = graphql(`
  query Evaluate($input: EvaluateInput!) {
    evaluate(input: $input) {
      evaluation {
        ...Evaluation
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

/** Its scenarios come in the order of `worstScenarios`. */
export async function evaluate(client: Client, input: EvaluateInput): Promise<EvaluationFragment> {
  const evaluation = accepted((await ask(client, EVALUATE, { input })).evaluate).evaluation!;
  const ranks = new Map(evaluation.worstScenarios.map(({ key }, rank) => [key, rank]));
  const rankOf = ({ key }: { key: string }): number => ranks.get(key) ?? ranks.size;
  return {
    ...evaluation,
    scenarios: evaluation.scenarios.toSorted((a, b) => rankOf(a) - rankOf(b)),
  };
}

/** For an evaluation of one failure, in which a link's worst case is its load in that one. */
export function loadsIn({ scenarios, links, accessLinks }: EvaluationFragment): Map<string, Loads> {
  const routed = scenarios.length > 0 ? [...links, ...accessLinks] : [];
  return new Map(routed.map((link) => [link.key, worstLoads(link)]));
}

/** Of links and access links alike. */
export function overloadsIn(scenario: EvaluatedScenarioFragment): (Loads & { key: string })[] {
  return [...scenario.overloads, ...scenario.accessOverloads];
}

export function deadLinksIn(scenario: EvaluatedScenarioFragment): string[] {
  return [...scenario.deadLinks, ...scenario.deadAccessLinks];
}
