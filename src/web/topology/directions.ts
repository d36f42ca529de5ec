import type { Names } from '../map/names.js';

/** Forward is from `a` to `b`. */
export interface Loads {
  readonly forwardMbps: number;
  readonly reverseMbps: number;
}

export interface Direction {
  readonly name: string;
  readonly field: keyof Loads;
}

/** By more than the order of summing explains. */
export function differ(left: number, right: number): boolean {
  return Math.abs(left - right) > 1e-9 * Math.max(left, right);
}

function isUneven({ forwardMbps, reverseMbps }: Loads): boolean {
  return differ(forwardMbps, reverseMbps);
}

/** Both, if they differ in any of `states`. Else one stands for both, under the plain name. */
export function directionsOf(names: Names, ...states: Loads[]): Direction[] {
  if (!states.some(isUneven)) return [{ name: names.name, field: 'forwardMbps' }];
  return [
    { name: names.forwardName, field: 'forwardMbps' },
    { name: names.reverseName, field: 'reverseMbps' },
  ];
}

export function busierDirection(names: Names, loads: Loads): Direction {
  return directionsOf(names, loads).sort((a, b) => loads[b.field] - loads[a.field])[0];
}

/** Each direction's highest load. The two may come from different scenarios. */
export function worstLoads(link: Record<'worstForwardMbps' | 'worstReverseMbps', number>): Loads {
  return { forwardMbps: link.worstForwardMbps, reverseMbps: link.worstReverseMbps };
}
