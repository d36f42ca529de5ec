/** What can be said only of all the inputs of a moment. */
import { canonicalText, networkHash } from '../../model/canonical.js';
import { diffNetworks } from '../../model/inputs/diff.js';
import { packChanges, type ChangeList } from '../inputs/changeList.js';
import type { Planner } from '../planner.js';
import { readRecordedNetwork, type Scope } from './recordedInputs.js';

export async function readCanonicalText(planner: Planner, scope: Scope): Promise<string> {
  return canonicalText(await readRecordedNetwork(planner, scope));
}

export async function readHash(planner: Planner, scope: Scope): Promise<string> {
  return networkHash(await readRecordedNetwork(planner, scope));
}

export async function diffInputs(planner: Planner, from: Scope, to: Scope): Promise<ChangeList> {
  const [before, after] = [
    await readRecordedNetwork(planner, from),
    await readRecordedNetwork(planner, to),
  ];
  return packChanges(diffNetworks(before, after));
}
