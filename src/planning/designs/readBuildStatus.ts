import { buildStatus, type BuildStatus } from '../../model/design/buildStatus.js';
import { renamedDesign } from '../../model/design/renamedDesign.js';
import { LINK_KINDS } from '../../model/inputs/linkBuild.js';
import type { Network } from '../../model/inputs/types.js';
import { liveScope, readRecordedNetwork } from '../history/recordedInputs.js';
import { readLinkHistory } from '../inputs/linkHistory.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import { readDocument, type DesignRecord } from './findDesigns.js';
import { renamingsBetween } from './followRenames.js';

/** Reads only history up to the network's sequence, so it needs no lock. */
export async function readBuildStatus(
  planner: Planner,
  design: DesignRecord,
  network: NetworkRecord,
): Promise<BuildStatus> {
  const { db } = planner;
  const { snapshot } = design;
  const [document, solved, live, history, since] = await Promise.all([
    readDocument(planner, design.id),
    readRecordedNetwork(planner, snapshot),
    readRecordedNetwork(planner, liveScope(network)),
    readLinkHistory(db.prisma, network.id, snapshot.sequence),
    renamingsBetween(db.prisma, snapshot, liveScope(network)),
  ]);
  // The snapshot's own links may be planned or assumed.
  const built = LINK_KINDS.map((kind) => [
    kind,
    [...history[kind].values()].flatMap((past) => past.built ?? []),
  ]);
  const then = { ...solved, ...Object.fromEntries(built) } as Network;
  const before = since.reduce((inputs, renaming) => renaming.network(inputs), then);
  return buildStatus(renamedDesign(document, since), before, live);
}
