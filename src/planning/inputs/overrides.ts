/** What-if changes to a network, and the thesis's tables as such changes. */
import { withPaths } from '../../model/finding.js';
import { CURVE_PRESETS, TECHNOLOGY_PRESETS } from '../../model/generate/presets.js';
import { amendNetwork } from '../../model/inputs/amendNetwork.js';
import { KINDS } from '../../model/inputs/kinds.js';
import { buildNetwork } from '../../model/inputs/patch.js';
import type { FieldPatch, NetworkPatch } from '../../model/inputs/patch.js';
import { listOf } from '../../model/inputs/rows.js';
import type { Network, Rules } from '../../model/inputs/types.js';

export interface Presets {
  readonly technologyPreset?: keyof typeof TECHNOLOGY_PRESETS | null;
  readonly curvePreset?: keyof typeof CURVE_PRESETS | null;
}

export interface Overrides extends Omit<NetworkPatch, 'settings'>, Presets {
  readonly rules?: FieldPatch<Rules> | null;
}

/** Its rows have every field, so that nothing remains of a replaced row with the same key. */
export function presetPatch({ technologyPreset, curvePreset }: Presets): NetworkPatch {
  const tables = buildNetwork({
    technologies: technologyPreset && TECHNOLOGY_PRESETS[technologyPreset],
    excessCurve: curvePreset && CURVE_PRESETS[curvePreset],
  });
  const replace = KINDS.filter((kind) => listOf(tables, kind).length > 0);
  return { ...Object.fromEntries(replace.map((kind) => [kind, tables[kind]])), replace };
}

/** Presets come first, so that the other overrides can amend them. */
export function applyOverrides(network: Network, overrides: Overrides): Network {
  const { rules, technologyPreset, curvePreset, ...patch } = overrides;
  const preset =
    technologyPreset || curvePreset
      ? withPaths(
          () => ['technologyPreset'],
          () => amendNetwork(network, { ...presetPatch(overrides), cascade: patch.cascade }),
        )
      : network;
  return withPaths(
    ([list, ...rest]) =>
      list === undefined ? [] : [list === 'settings' ? 'rules' : list, ...rest],
    () => amendNetwork(preset, { ...patch, settings: rules }),
  );
}
