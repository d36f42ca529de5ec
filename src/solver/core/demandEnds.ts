/** Where a demand may start and end. Only the traffic of dual-homed access nodes has a choice. */
import { otherEnd, type Ends } from '../../model/graph/graph.js';
import type { DemandEnds, Scenario } from './problem.js';

export function hasChoice({ otherA, otherB }: DemandEnds): boolean {
  return otherA !== undefined || otherB !== undefined;
}

export function startsOf({ a, otherA }: DemandEnds): number[] {
  return otherA === undefined ? [a] : [a, otherA];
}

export function targetsOf({ b, otherB }: DemandEnds): number[] {
  return otherB === undefined ? [b] : [b, otherB];
}

/** Its starts and targets, each once. */
export function nodesOfEnds(ends: DemandEnds): number[] {
  return [...new Set([...startsOf(ends), ...targetsOf(ends)])];
}

/** Each start with each target. */
export function pairsOfEnds(ends: DemandEnds): Ends[] {
  return startsOf(ends).flatMap((a) => targetsOf(ends).map((b) => ({ a, b })));
}

/** From one or two of each. `a` and `b` differ wherever they can. */
export function endsAmong(starts: readonly number[], targets: readonly number[]): DemandEnds {
  const [a, otherA] = starts[0] === targets[0] ? starts.toReversed() : starts;
  const [b, otherB] = a === targets[0] ? targets.toReversed() : targets;
  return { a, b, otherA, otherB };
}

/** With each node's label in its place. */
export function relabelled(
  { a, b, otherA, otherB }: DemandEnds,
  labels: readonly number[],
): DemandEnds {
  return {
    a: labels[a],
    b: labels[b],
    otherA: otherA === undefined ? undefined : labels[otherA],
    otherB: otherB === undefined ? undefined : labels[otherB],
  };
}

/** Whether no start shares a label with any target. */
export function areParted(
  { a, b, otherA = a, otherB = b }: DemandEnds,
  labels: ArrayLike<number>,
): boolean {
  return (
    labels[a] !== labels[b] &&
    labels[a] !== labels[otherB] &&
    labels[otherA] !== labels[b] &&
    labels[otherA] !== labels[otherB]
  );
}

/** For each demand, the ends that the scenario leaves it. */
export function endsIn(
  demands: readonly DemandEnds[],
  { narrowed }: Pick<Scenario, 'narrowed'>,
): readonly DemandEnds[] {
  if (!narrowed) return demands;
  const ends = [...demands];
  for (const left of narrowed) ends[left.demand] = left;
  return ends;
}

/** The start from which a tunnel leaves. None goes on to its other start, where it could have begun. */
export function startOfPath(
  edges: readonly Ends[],
  { a, otherA }: DemandEnds,
  path: readonly number[],
): number {
  if (otherA === undefined || path.length === 0) return a;
  return edges[path[0]].a === a || edges[path[0]].b === a ? a : otherA;
}

/** The start and the target that a path of edges joins. Null if it joins none. */
export function endsOfPath(
  edges: readonly Ends[],
  ends: DemandEnds,
  path: readonly number[],
): Ends | null {
  const a = startOfPath(edges, ends, path);
  let b = a;
  for (const edge of path) {
    if (edges[edge].a !== b && edges[edge].b !== b) return null;
    b = otherEnd(edges[edge], b);
  }
  return b === ends.b || b === ends.otherB ? { a, b } : null;
}
