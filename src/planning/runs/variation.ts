/** How a solve, a study's case or a roadmap departs from the live inputs and the default options. */
import { Findings } from '../../model/finding.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import type { Network, Rules } from '../../model/inputs/types.js';
import type { SolveOptions } from '../../model/solving.js';
import { applyOverrides, type Overrides } from '../inputs/overrides.js';

/** As a caller gives them. Rules are no part of the search's options: they go into the snapshot. */
export type RunOptions = FieldPatch<SolveOptions> & { readonly rules?: FieldPatch<Rules> | null };

export interface Variation {
  readonly options?: RunOptions | null;
  readonly overrides?: Overrides | null;
}

/** @throws InputError with paths under `overrides` and `options`. */
export function vary(network: Network, { options, overrides }: Variation): Network {
  const faults = new Findings();
  const apply = (base: Network, changes: Overrides, argument: string): Network =>
    faults.attempt(() => applyOverrides(base, changes), [argument]) ?? base;
  const overridden = overrides ? apply(network, overrides, 'overrides') : network;
  const ruled = options?.rules
    ? apply(overridden, { rules: options.rules }, 'options')
    : overridden;
  faults.refuseIfAny();
  return ruled;
}

export function searchOptions(options: RunOptions | null | undefined): FieldPatch<SolveOptions> {
  const { rules, ...search } = options ?? {};
  return search;
}

/** Only then does asking for it read the network. */
export function isVaried({ overrides, options }: Variation): boolean {
  return !!(overrides ?? options?.rules);
}
