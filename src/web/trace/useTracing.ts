import { useLoader, type Remote } from '../client/remote.js';
import type { TracedDirectionFragment, TraceFragment } from '../generated/graphql.js';
import { useAddress } from '../ui/address.js';
import { loadTrace, type TraceSource } from './loadTrace.js';

type Way = 'forward' | 'reverse';
export const WAYS: readonly Way[] = ['forward', 'reverse'];

/** A scenario's key, and how to ask about it. */
export interface TraceScope {
  readonly key: string;
  readonly source: TraceSource;
  /** Absent where `source` has a failure of its own. */
  readonly scenario?: string;
}

export interface Tracing {
  readonly scope: TraceScope;
  readonly traffic: string | null;
  readonly way: Way;
  readonly remote: Remote<TraceFragment | null>;
  /** The direction to draw. */
  readonly shown?: TracedDirectionFragment;
}

export function scopeOf(source: TraceSource, key: string): TraceScope {
  return { key, source, scenario: key };
}

/** The paths of the address's `traffic`, in the direction that starts at the data node `from`. */
export function useTracing(scope: TraceScope): Tracing {
  const { get } = useAddress();
  const traffic = get('traffic');
  const remote = useLoader(loadTrace, scope.source, { scenario: scope.scenario, traffic });
  const trace = remote.data?.traffic;
  const way = trace?.reverse.from === get('from') ? 'reverse' : 'forward';
  return { scope, traffic, way, remote, shown: trace?.[way] };
}
