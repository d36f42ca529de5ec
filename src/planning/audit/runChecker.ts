import { hashJson } from '../../model/audit/chain.js';
import type { DesignRecord, RunFinished, RunRequested } from '../../model/audit/eventDetails.js';
import { networkHash, sha256 } from '../../model/canonical.js';
import { designRowsHash, readDesignParts } from '../designs/designRows.js';
import { detailsOf } from '../history/ledger.js';
import { readRecordedNetwork } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { EventRecord } from '../records.js';
import { snapshotRecord } from '../runs/createRun.js';
import { resultRecord } from '../runs/endRun.js';

export interface Break {
  readonly code: string;
  readonly message: string;
}

/** Checks runs, snapshots and designs against the events that recorded them. */
export class RunChecker {
  /** Those found intact so far. */
  readonly snapshotIds = new Set<string>();
  readonly designIds = new Set<string>();

  constructor(private readonly planner: Planner) {}

  async check(event: EventRecord): Promise<Break | undefined> {
    if (event.type === 'RUN_REQUESTED') return this.checkRequest(event, detailsOf(event));
    if (event.type === 'RUN_FINISHED') return this.checkResult(event, detailsOf(event));
    return undefined;
  }

  private async checkRequest(
    event: EventRecord,
    recorded: RunRequested,
  ): Promise<Break | undefined> {
    const { networkId, sequence, actor, at } = event;
    const run = await this.planner.db.prisma.run.findUnique({
      where: { networkId, sequence, id: event.subjectId!, requestedBy: actor, requestedAt: at },
      include: { snapshot: true },
    });
    const { snapshot, warmStart, ...request } = recorded;
    const expected = { ...request, snapshotId: snapshot.id, warmStartId: warmStart?.id ?? null };
    if (!run || !hasMembers(run, expected)) return altered('RUN', `The run of event ${sequence}`);
    if (this.snapshotIds.has(snapshot.id)) return undefined;

    const isIntact =
      run.snapshot.networkId === networkId &&
      hasMembers(snapshotRecord(run.snapshot), snapshot) &&
      networkHash(await readRecordedNetwork(this.planner, run.snapshot)) === snapshot.hash;
    if (!isIntact) return altered('SNAPSHOT', `The snapshot of event ${sequence}`);
    this.snapshotIds.add(snapshot.id);
    return undefined;
  }

  private async checkResult(event: EventRecord, recorded: RunFinished): Promise<Break | undefined> {
    const run = await this.planner.db.prisma.run.findUnique({
      where: { id: event.subjectId!, finishedAt: event.at },
    });
    if (!run || !hasMembers(recorded, resultRecord(run))) {
      return altered('RUN', `The result of event ${event.sequence}`);
    }
    for (const design of recorded.designs) {
      if (!(await this.isDesignIntact(design))) {
        return altered('DESIGN', `Design ${design.rank} of event ${event.sequence}`);
      }
      this.designIds.add(design.id);
    }
    return undefined;
  }

  private async isDesignIntact({ id, hash, rowsHash }: DesignRecord): Promise<boolean> {
    const { prisma } = this.planner.db;
    const stored = await prisma.design.findUnique({ where: { id }, include: { document: true } });
    if (!stored?.document) return false;
    const { document, ...design } = stored;
    return (
      sha256(document.text) === hash &&
      designRowsHash(design, await readDesignParts(prisma, id)) === rowsHash
    );
  }
}

function hasMembers(actual: object, expected: object): boolean {
  const shared = Object.entries(actual).filter(([name]) => name in expected);
  return hashJson(Object.fromEntries(shared)) === hashJson(expected);
}

function altered(what: 'RUN' | 'SNAPSHOT' | 'DESIGN', subject: string): Break {
  return { code: `${what}_ALTERED`, message: `${subject} was changed or removed.` };
}
