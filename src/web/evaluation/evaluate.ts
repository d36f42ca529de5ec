import type { Client } from 'urql';
import { ask } from '../client/allPages.js';
import type { EvaluateInput, EvaluationFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';

graphql(`
  fragment EvaluatedLink on EvaluatedLink {
    potentialEdge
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
    unrouted
    unroutedMbps
    lost
    lostMbps
    peakUtilization
    overloads {
      potentialEdge
      forwardMbps
      reverseMbps
    }
    reasons {
      ...Finding
    }
  }
`);

graphql(`
  fragment Evaluation on Evaluation {
    verdict
    headroom
    violations {
      ...Finding
    }
    links {
      ...EvaluatedLink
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
  const { evaluation, userErrors } = (await ask(client, EVALUATE, { input })).evaluate;
  if (!evaluation) throw new Error(userErrors.map(({ message }) => message).join(' '));
  const ranks = new Map(evaluation.worstScenarios.map(({ key }, rank) => [key, rank]));
  const rankOf = ({ key }: { key: string }): number => ranks.get(key) ?? ranks.size;
  return {
    ...evaluation,
    scenarios: evaluation.scenarios.toSorted((a, b) => rankOf(a) - rankOf(b)),
  };
}
