/** A design keeps the keys of its snapshot. This says the same in the keys of another moment. */
import type { Renaming } from '../inputs/rename.js';
import { failedInput, failureKey } from '../rules/failures.js';
import type { DesignDocument, Tunnels } from './document.js';

/** What is built and how it is routed: all that an adoption, an evaluation or a warm start reads. */
export type DesignChoices = Pick<
  DesignDocument,
  'links' | 'accessLinks' | 'accessHomes' | 'tunnelParts' | 'tunnels' | 'scenarios'
>;

/** @param renamings in the order in which they apply. */
export function renamedDesign(
  design: DesignChoices,
  renamings: readonly Renaming[],
): DesignChoices {
  return renamings.reduce(renamedOnce, design);
}

function renamedOnce(design: DesignChoices, renaming: Renaming): DesignChoices {
  const node = (key: string): string => renaming.key('dataNodes', key);
  const parts = design.tunnelParts?.map((part) => {
    const traffic = renaming.key('traffic', part.traffic);
    // A part's key is its traffic row's, with a suffix.
    const key = traffic + part.key.slice(part.traffic.length);
    return { ...part, key, traffic, a: node(part.a), b: node(part.b) };
  });
  const partKeys = new Map(design.tunnelParts?.map(({ key }, at) => [key, parts![at].key]));
  const renamedTunnels = (tunnels: Tunnels): Tunnels =>
    Object.fromEntries(
      Object.entries(tunnels).map(([key, edges]) => [
        partKeys.get(key) ?? renaming.key('traffic', key),
        edges.map((edge) => renaming.key('potentialEdges', edge)),
      ]),
    );
  return {
    links: design.links.map((link) => renaming.row('existingLinks', link)),
    accessLinks: design.accessLinks?.map((link) => renaming.row('existingAccessLinks', link)),
    accessHomes: design.accessHomes?.map(({ accessNode, homes }) => ({
      accessNode: node(accessNode),
      homes: homes.map(node),
    })),
    tunnelParts: parts,
    tunnels: renamedTunnels(design.tunnels),
    scenarios: design.scenarios.map(({ key, rerouted }) => ({
      key: renamedScenario(key, renaming),
      rerouted: renamedTunnels(rerouted),
    })),
  };
}

function renamedScenario(key: string, renaming: Renaming): string {
  const failed = failedInput(key);
  return failed ? failureKey(failed.kind, renaming.key(failed.kind, failed.key)) : key;
}
