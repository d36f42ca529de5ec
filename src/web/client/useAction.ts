import { useState } from 'react';
import { useMutation, type AnyVariables, type TypedDocumentNode } from 'urql';
import type { RefusalFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { describeError } from './remote.js';

graphql(`
  fragment Refusal on UserError {
    message
  }
`);

/** @throws Error with its user errors, if it has any. */
export function accepted<Payload extends { userErrors: RefusalFragment[] }>(
  payload: Payload,
): Payload {
  if (payload.userErrors.length === 0) return payload;
  throw new Error(payload.userErrors.map(({ message }) => message).join(' '));
}

interface Action<Variables, Payload> {
  /** Calls `then` only if the mutation went through. */
  readonly run: (variables: Variables, then?: (payload: Payload) => void) => void;
  readonly busy: boolean;
  /** The last attempt's user errors, or its fault. */
  readonly problems: readonly string[];
}

/** A mutation whose one field is aliased `payload`. */
export function useAction<
  Payload extends { userErrors: RefusalFragment[] },
  Variables extends AnyVariables,
>(mutation: TypedDocumentNode<{ payload: Payload }, Variables>): Action<Variables, Payload> {
  const [{ fetching }, execute] = useMutation(mutation);
  const [problems, setProblems] = useState<string[]>([]);
  const run: Action<Variables, Payload>['run'] = (variables, then) => {
    void execute(variables).then(({ data, error }) => {
      const found = error
        ? [describeError(error)]
        : data!.payload.userErrors.map(({ message }) => message);
      setProblems(found);
      if (found.length === 0) then?.(data!.payload);
    });
  };
  return { run, busy: fetching, problems };
}
