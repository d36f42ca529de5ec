import type { Client } from 'urql';
import { ask } from '../client/ask.js';
import { nodeOf } from '../client/remote.js';
import { accepted } from '../client/useAction.js';
import type { EvaluateInput, TraceFragment, TraceInput } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';

graphql(`
  fragment TracedDirection on TracedDirection {
    from
    to
    committedMbps
    excessMbps
    pathCount
    longestKm
    lostShare
    paths {
      nodes
      links
      share
      lengthKm
    }
    hops {
      link
      from
      share
    }
  }
`);

graphql(`
  fragment CarriedTraffic on CarriedTrafficConnection {
    totalCount
    nodes {
      traffic
      from
      to
      share
      committedMbps
      excessMbps
    }
  }
`);

graphql(`
  fragment Trace on Trace {
    traffic {
      forward {
        ...TracedDirection
      }
      reverse {
        ...TracedDirection
      }
    }
    link {
      forward(first: 1000) {
        ...CarriedTraffic
      }
      reverse(first: 1000) {
        ...CarriedTraffic
      }
    }
  }
`);

const IN_DESIGN = graphql(`
  query DesignTrace($id: ID!, $scenario: String, $traffic: String, $link: String) {
    node(id: $id) {
      __typename
      ... on Design {
        trace(scenario: $scenario, traffic: $traffic, link: $link) {
          ...Trace
        }
      }
    }
  }
`);

const IN_EVALUATION = graphql(`
  query EvaluationTrace($input: EvaluateInput!) {
    evaluate(input: $input) {
      evaluation {
        trace {
          ...Trace
        }
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

/** A stored design, or links to evaluate. */
export type TraceSource = { readonly designId: string } | { readonly input: EvaluateInput };

/** Null if nothing is asked. */
export async function loadTrace(
  client: Client,
  source: TraceSource,
  trace: TraceInput,
): Promise<TraceFragment | null> {
  if (trace.traffic == null && trace.link == null) return null;
  if ('designId' in source) {
    const { node } = await ask(client, IN_DESIGN, { id: source.designId, ...trace });
    return nodeOf(node, 'Design')!.trace;
  }
  const input = { ...source.input, trace, headroom: false };
  const { evaluation } = accepted((await ask(client, IN_EVALUATION, { input })).evaluate);
  if (evaluation?.trace) return evaluation.trace;
  throw new Error('No traffic is routed.');
}
