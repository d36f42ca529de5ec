import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction } from '../client/useAction.js';
import type { FindingFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { networkPath } from '../paths.js';
import { Card } from '../ui/layout.js';
import { Loaded, Problems } from '../ui/states.js';
import { Findings } from './findings.js';
import { hasExistingLinks, useMayWrite, useNetwork } from './openNetwork.js';
import type { useValidation } from './useValidation.js';

const KEEP = graphql(`
  mutation KeepLeftovers($input: KeepLeftoversInput!) {
    payload: keepLeftovers(input: $input) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

export function Checks({ of: validation }: { of: ReturnType<typeof useValidation> }): ReactNode {
  const network = useNetwork();
  const keep = useAction(KEEP);
  const mayKeep = useMayWrite('PLANNER');
  const keepButton = ({ code, inputs }: FindingFragment): ReactNode => {
    const input = { networkId: network.id, inputs: inputs.map(({ kind, key }) => ({ kind, key })) };
    return (
      mayKeep &&
      code === 'KEPT_BY_MIRROR' && (
        <button disabled={keep.busy} onClick={() => keep.run({ input })}>
          Keep them
        </button>
      )
    );
  };
  return (
    <Card title="Checks">
      <Loaded remote={validation}>
        {({ errors, warnings }) => (
          <>
            <p className={errors.length > 0 ? 'strong' : 'muted'}>
              {errors.length > 0
                ? 'No design can be made of these inputs.'
                : 'Nothing found that rules out a design.'}
            </p>
            <Findings of={errors} tone="bad" />
            <Findings of={warnings} tone="warn" action={keepButton} />
          </>
        )}
      </Loaded>
      <Problems problems={keep.problems} />
      {hasExistingLinks(network) && (
        <Link href={networkPath(network.key, 'evaluation')}>Does today's network survive?</Link>
      )}
    </Card>
  );
}
