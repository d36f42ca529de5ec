/** Checks all that a network has stored against its hash chain, from the first event on. */
import { Prisma } from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import { CHAIN_START, chainFault, revisionsHash } from '../../model/audit/chain.js';
import type { RevisionsWritten } from '../../model/audit/eventDetails.js';
import { networkHash } from '../../model/canonical.js';
import { chainEvent, detailsOf } from '../history/ledger.js';
import { readLiveNetwork } from '../inputs/liveInputs.js';
import type { Planner } from '../planner.js';
import type { EventRecord, NetworkRecord, RevisionRecord } from '../records.js';
import { ROADMAP_JOBS } from '../runs/roadmapJob.js';
import { RunChecker, type Break } from './runChecker.js';

export interface Integrity {
  readonly intact: boolean;
  readonly firstBreak: (Break & { readonly sequence: number }) | null;
  readonly headHash: string;
  /** How many of each were found intact. */
  readonly events: number;
  readonly snapshots: number;
  readonly designs: number;
}

const EVENTS_PER_READ = 200;
const SHOWS_AN_END: Prisma.RunWhereInput = {
  OR: [{ status: { notIn: ['QUEUED', 'RUNNING'] } }, { roadmapResult: { not: Prisma.DbNull } }],
};

/** @param expectedHash a head hash from earlier, which the chain must still contain. */
export async function checkIntegrity(
  planner: Planner,
  networkId: string,
  expectedHash?: string | null,
): Promise<Integrity> {
  const head = await readHead(planner, networkId);
  const runs = new RunChecker(planner);
  let last = { sequence: 0, hash: CHAIN_START };
  let inputs = { sequence: 0, hash: '' };
  let hasExpected = !expectedHash;
  const result = (found: Break | undefined, sequence: number): Integrity => ({
    intact: !found,
    firstBreak: found ? { ...found, sequence } : null,
    headHash: head.network.headHash,
    events: last.sequence,
    snapshots: runs.snapshotIds.size,
    designs: runs.designIds.size,
  });

  for await (const event of eventsUpTo(planner, networkId, head.lastSequence)) {
    const found =
      checkLink(event, last) ?? (await checkRevisions(planner, event)) ?? (await runs.check(event));
    if (found) return result(found, last.sequence + 1);
    last = event;
    hasExpected ||= event.hash === expectedHash?.toLowerCase();
    if (event.type === 'NETWORK_CREATED' || event.type === 'INPUTS_CHANGED') {
      inputs = { sequence: event.sequence, hash: detailsOf<RevisionsWritten>(event).inputHash };
    }
  }

  const { network, liveHash, snapshots, designs, roadmaps, endedRoadmaps } = head;
  const endChecks: [holds: boolean, code: string, message: string][] = [
    [
      network.sequence === last.sequence && network.headHash === last.hash,
      'HEAD_ALTERED',
      `The chain ends at event ${last.sequence}, which is not the network's recorded head.`,
    ],
    [
      hasExpected,
      'EXPECTED_HASH_MISSING',
      'No event has the expected hash: the chain was rewritten or cut short.',
    ],
    [
      snapshots === runs.snapshotIds.size,
      'SNAPSHOT_UNRECORDED',
      'A stored snapshot is in no event.',
    ],
    [designs === runs.designIds.size, 'DESIGN_UNRECORDED', 'A stored design is in no event.'],
    [
      roadmaps === runs.roadmapIds.size && endedRoadmaps === runs.endedRoadmapIds.size,
      'ROADMAP_UNRECORDED',
      'A stored roadmap, or its end, is in no event.',
    ],
    [
      inputs.sequence === network.inputSequence &&
        inputs.hash === network.inputHash &&
        inputs.hash === liveHash,
      'INPUTS_ALTERED',
      `The live inputs are not those that event ${inputs.sequence} left.`,
    ],
  ];
  const failed = endChecks.find(([holds]) => !holds);
  return result(failed && { code: failed[1], message: failed[2] }, last.sequence);
}

interface Head {
  readonly network: NetworkRecord;
  readonly lastSequence: number;
  readonly liveHash: string | null;
  readonly snapshots: number;
  readonly designs: number;
  readonly roadmaps: number;
  readonly endedRoadmaps: number;
}

/** What can change is read at one moment. History only grows, so the rest can follow. */
async function readHead({ db }: Planner, networkId: string): Promise<Head> {
  const where = { networkId };
  const { live, ...head } = await db.transaction(
    async (tx) => ({
      network: await tx.network.findUniqueOrThrow({ where: { id: networkId } }),
      lastSequence:
        (await tx.event.aggregate({ where, _max: { sequence: true } }))._max.sequence ?? 0,
      snapshots: await tx.snapshot.count({ where }),
      designs: await tx.design.count({ where }),
      roadmaps: await tx.roadmap.count({ where }),
      endedRoadmaps: await tx.run.count({ where: { ...where, ...ROADMAP_JOBS, ...SHOWS_AN_END } }),
      live: (await readLiveNetwork(tx, networkId)).network,
    }),
    { isolationLevel: 'RepeatableRead' },
  );
  return { ...head, liveHash: live && networkHash(live) };
}

async function* eventsUpTo(
  { db }: Planner,
  networkId: string,
  lastSequence: number,
): AsyncIterable<EventRecord> {
  for (let after = 0; after < lastSequence;) {
    const events = await db.prisma.event.findMany({
      where: { networkId, sequence: { gt: after, lte: lastSequence } },
      orderBy: { sequence: 'asc' },
      take: EVENTS_PER_READ,
    });
    yield* events;
    after = events.at(-1)?.sequence ?? lastSequence;
  }
}

function checkLink(
  event: EventRecord,
  previous: { sequence: number; hash: string },
): Break | undefined {
  let message: string | undefined;
  try {
    message = chainFault({ ...chainEvent(event), hash: event.hash }, previous);
  } catch {
    message = `The details of event ${event.sequence} are not JSON.`;
  }
  return message ? { code: 'EVENT_ALTERED', message } : undefined;
}

async function checkRevisions({ db }: Planner, event: EventRecord): Promise<Break | undefined> {
  const { networkId, sequence } = event;
  const revisions = await selectRows<RevisionRecord>(
    db.prisma,
    Prisma.sql`SELECT * FROM "Revision" WHERE "networkId" = ${networkId}::uuid AND sequence = ${sequence}`,
  );
  const recorded = detailsOf<Partial<RevisionsWritten>>(event).revisionsHash ?? revisionsHash([]);
  if (revisionsHash(revisions) === recorded) return undefined;
  const message = `A revision of event ${sequence} was changed, added or removed.`;
  return { code: 'REVISION_ALTERED', message };
}
