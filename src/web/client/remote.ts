import { createContext, useContext, useEffect, useRef, useState } from 'react';
import {
  CombinedError,
  createRequest,
  useClient,
  useQuery,
  useSubscription,
  type AnyVariables,
  type Client,
  type TypedDocumentNode,
} from 'urql';
import { hasCode } from './connect.js';

/** `data` is undefined until the first answer, and null if what was asked for does not exist. */
export interface Remote<Data> {
  readonly data: Data | null | undefined;
  readonly error?: Error;
  readonly retry: () => void;
}

/** The open network's sequence number. It rises with every write, by anyone. */
export const SequenceContext = createContext(0);

const POLL_MS = 1000;

/** Calls back after each change of the open network. */
function useOnChange(refresh: () => void): void {
  const sequence = useContext(SequenceContext);
  const seen = useRef(sequence);
  useEffect(() => {
    if (seen.current !== sequence) refresh();
    seen.current = sequence;
  });
}

/**
 * A query that is asked again whenever the open network changes.
 * @param isChanging whether the answer may change with no such event, as when a run starts.
 */
export function useRemote<Result, Variables extends AnyVariables, Data>(
  query: TypedDocumentNode<Result, Variables>,
  variables: Variables,
  pick: (result: Result) => Data | null | undefined,
  isChanging?: (data: Data) => boolean,
): Remote<Data> {
  const [answer, retry] = useQuery<Result, AnyVariables>({ query, variables });
  useOnChange(() => retry({ requestPolicy: 'network-only' }));

  // Until the next answer comes, urql keeps that for the earlier variables.
  const isCurrent = answer.operation?.key === createRequest(query, variables).key;
  const data = isCurrent && answer.data ? (pick(answer.data) ?? null) : undefined;
  const polls = data != null && !answer.fetching && !answer.stale && isChanging?.(data);
  useEffect(() => {
    if (!polls) return;
    const timer = setInterval(() => retry({ requestPolicy: 'network-only' }), POLL_MS);
    return () => clearInterval(timer);
  }, [polls, retry]);
  return { data, error: isCurrent ? answer.error : undefined, retry };
}

/** A subscription's latest event. */
export function useLive<Result, Variables extends AnyVariables, Data>(
  query: TypedDocumentNode<Result, Variables>,
  variables: Variables,
  pick: (result: Result) => Data,
): Remote<Data> {
  const [{ data, error, fetching }, retry] = useSubscription<Result, Result, AnyVariables>({
    query,
    variables,
  });
  // One that has ended sends its last state again, which may have become stale.
  useOnChange(() => !fetching && retry());
  // The only input of a subscription is the id of what it follows.
  if (error && hasCode(error, 'BAD_USER_INPUT')) return { data: null, retry };
  return { data: data && pick(data), error, retry };
}

/** The result of several requests, loaded again whenever one of `keys`, which are JSON, changes. */
export function useLoader<Keys extends unknown[], Data>(
  load: (client: Client, ...keys: Keys) => Promise<Data>,
  ...keys: Keys
): Remote<Data> {
  const client = useClient();
  const request = JSON.stringify(keys);
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ request: string; data?: Data; error?: Error }>();
  useEffect(() => {
    let wanted = true;
    load(client, ...(JSON.parse(request) as Keys)).then(
      (data) => wanted && setState({ request, data }),
      (error: Error) => wanted && setState({ request, error }),
    );
    return () => void (wanted = false);
  }, [client, load, request, attempt]);
  const current = state?.request === request ? state : undefined;
  return { data: current?.data, error: current?.error, retry: () => setAttempt(attempt + 1) };
}

/** Narrows the answer of `node(id)` to one type. */
export function nodeOf<Node extends { __typename: string }, Type extends Node['__typename']>(
  node: Node | null | undefined,
  type: Type,
): Extract<Node, { __typename: Type }> | undefined {
  return node?.__typename === type ? (node as Extract<Node, { __typename: Type }>) : undefined;
}

export function describeError(error: Error): string {
  if (!(error instanceof CombinedError)) return error.message;
  const messages = new Set(error.graphQLErrors.map(({ message }) => message));
  return [...messages].join(' ') || 'The server did not answer.';
}
