/** Writes whose rows come from the network itself, or from a preset. */
import { refuse, withPaths } from '../../model/finding.js';
import { generatePotentialEdges } from '../../model/generate/potentialEdges.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import type { Network } from '../../model/inputs/types.js';
import type { Author } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import { presetPatch, type Presets } from './overrides.js';
import { planWrite } from './planWrite.js';
import { writeInputs, type Write, type WriteResult } from './writeInputs.js';

function derive(
  planner: Planner,
  networkId: string,
  write: Omit<Write, 'plan'>,
  patchFor: (network: Network) => NetworkPatch,
): Promise<WriteResult> {
  const plan: Write['plan'] = (live) => {
    const patch = patchFor(live.network!);
    // The caller wrote none of the rows, so a path into them would mislead.
    return withPaths(
      () => [],
      () => planWrite(live, patch),
    );
  };
  return writeInputs(planner, { id: networkId }, { ...write, plan });
}

type EdgeRequest = Parameters<typeof generatePotentialEdges>[1];

export function addPotentialEdges(
  planner: Planner,
  author: Author,
  { networkId, dryRun, ...request }: EdgeRequest & Pick<Write, 'dryRun'> & { networkId: string },
): Promise<WriteResult> {
  const write = { author, dryRun, origin: { operation: 'generatePotentialEdges' } };
  return derive(planner, networkId, write, (network) => ({
    potentialEdges: generatePotentialEdges(network, request),
  }));
}

export function applyPreset(
  planner: Planner,
  author: Author,
  networkId: string,
  presets: Presets,
): Promise<WriteResult> {
  if (!presets.technologyPreset && !presets.curvePreset) {
    refuse('REQUIRED', 'Name a preset for the technologies, the excess curve, or both.');
  }
  const write = { author, origin: { operation: 'applyPreset' } };
  return derive(planner, networkId, write, () => presetPatch(presets));
}
