/** Writing a design's links into the live network, as planned. */
import { adoptionPatch } from '../../model/design/adoptionPatch.js';
import { renamedDesign } from '../../model/design/renamedDesign.js';
import { listSome, withPaths, type Finding } from '../../model/finding.js';
import type { Row } from '../../model/inputs/diff.js';
import { nameOf } from '../../model/inputs/kinds.js';
import { buildDifferences, LINK_KINDS, placeOf } from '../../model/inputs/linkBuild.js';
import type { LinkBuild, LinkPlace } from '../../model/inputs/linkBuild.js';
import type { NetworkPatch } from '../../model/inputs/patch.js';
import type { ExistingLinkPolicy, Kind } from '../../model/inputs/types.js';
import { readDocument, requireDesign } from '../designs/findDesigns.js';
import { renamingsBetween } from '../designs/followRenames.js';
import type { Author } from '../history/ledger.js';
import { liveScope } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { Ref } from '../records.js';
import { readLinkHistory, type LinkHistory, type LinkPast } from './linkHistory.js';
import { ADOPTION, planWrite, type WritePlan } from './planWrite.js';
import { writeInputs, type Write, type WriteResult } from './writeInputs.js';

export async function adoptDesign(
  planner: Planner,
  author: Author,
  ref: Ref,
  policy: ExistingLinkPolicy,
): Promise<WriteResult> {
  const { networkId, id, hash, snapshot } = await requireDesign(planner.db.prisma, ref, 'designId');
  const document = await readDocument(planner, id);
  const plan: Write['plan'] = async (live, reader) => {
    const since = await renamingsBetween(reader, snapshot, liveScope(live.record!));
    const history = await readLinkHistory(reader, networkId, live.record!.sequence);
    const patch = adoptionPatch(live.network!, renamedDesign(document, since), policy);
    // The caller wrote none of the rows, so a path into them would mislead.
    const planned = withPaths(
      () => [],
      () => planWrite(live, markPlanned(history, patch), ADOPTION),
    );
    return { ...planned, warnings: retirementWarnings(planned) };
  };
  const origin = { operation: 'adoptDesign', copiedHash: hash };
  return writeInputs(planner, { id: networkId }, { author, origin, plan });
}

type Link = Row & LinkPlace & LinkBuild;

function markPlanned(history: LinkHistory, patch: NetworkPatch): NetworkPatch {
  const lists = LINK_KINDS.map((kind) => {
    const links = patch[kind] as readonly Link[] | undefined;
    return [
      kind,
      links?.map((it) => ({ ...it, planned: isPlanned(it, history[kind].get(it.key)) })),
    ];
  });
  return { ...patch, ...Object.fromEntries(lists) } as NetworkPatch;
}

/** A link that stays as it is keeps its mark. One that goes back to how it was last built loses it. */
function isPlanned(link: Link, past?: LinkPast): boolean {
  if (!past || past.retired) return true;
  const isLike = (row: Row | null): boolean =>
    row !== null &&
    placeOf(row as Link) === placeOf(link) &&
    buildDifferences(row as Link, link).length === 0;
  return isLike(past.row) ? !!past.row.planned : !isLike(past.built);
}

function retirementWarnings({ changes }: WritePlan): Finding[] {
  const inputs = changes
    .filter(({ after, owner }) => !after && owner !== null)
    .map(({ kind, key }) => ({ kind: kind as Kind, key }));
  if (inputs.length === 0) return [];
  const message = `The design retires ${listSome(inputs.map(nameOf))}. Each comes back with any sync that still lists it.`;
  return [{ code: 'STILL_IN_INVENTORY', message, inputs }];
}
