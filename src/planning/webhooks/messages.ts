/** What webhooks are told of a transaction's events. Receivers depend on every member: only add. */
import type { Transaction } from '../../db/database.js';
import type { WebhookEvent } from '../../db/generated/client.js';
import type { ChainEvent } from '../../model/audit/chain.js';
import { APPROVAL_AFTER } from '../../model/audit/eventDetails.js';
import type * as Details from '../../model/audit/eventDetails.js';
import { standingApprovals } from '../audit/approvals.js';
import { findDesign, isStale } from '../designs/findDesigns.js';
import { encodeId } from '../globalId.js';
import type { NetworkRecord } from '../records.js';
import { hasEnded } from '../runs/findRuns.js';
import { studyStatus } from '../studies/findStudies.js';

/** What one transaction did to a network. */
export interface Change {
  readonly before: NetworkRecord;
  readonly after: NetworkRecord;
  readonly events: readonly ChainEvent[];
}

export interface Payload {
  readonly type: string;
  readonly timestamp: string;
  readonly data: object;
}

export interface Message {
  readonly event: WebhookEvent;
  readonly sequence: number;
  readonly payload: Payload;
}

/** The event that a message is about, and the part of its data that its type adds. */
type Found = readonly [event: ChainEvent, data: object];
type Finder = (tx: Transaction, change: Change) => Found[] | Promise<Found[]>;

const FINDERS: Record<WebhookEvent, Finder> = {
  RUN_FINISHED: finishedRuns,
  STUDY_FINISHED: finishedStudies,
  ROADMAP_FINISHED: finishedRoadmaps,
  DESIGN_PROPOSED: decisions('DESIGN_PROPOSED'),
  DESIGN_APPROVED: decisions('DESIGN_APPROVED'),
  DESIGN_REJECTED: decisions('DESIGN_REJECTED'),
  DESIGN_SUPERSEDED: decisions('DESIGN_SUPERSEDED'),
  PLAN_STALE: stalePlan,
};

export const WEBHOOK_EVENTS = Object.keys(FINDERS) as WebhookEvent[];

/** Those for which the change may have a message. It takes no statement. */
export function possibleEvents({ before, after, events }: Change): WebhookEvent[] {
  const types = new Set(events.map(({ type }) => type));
  if (types.has('RUN_FINISHED')) types.add('STUDY_FINISHED');
  if (before.inputHash !== after.inputHash) types.add('PLAN_STALE');
  return WEBHOOK_EVENTS.filter((event) => types.has(event));
}

export async function findMessages(
  tx: Transaction,
  change: Change,
  event: WebhookEvent,
): Promise<Message[]> {
  const { id, key: networkKey } = change.after;
  const type = event.toLowerCase().replace('_', '.');
  return (await FINDERS[event](tx, change)).map(([{ sequence, at: timestamp }, own]) => {
    const common = {
      networkId: encodeId('Network', id),
      networkKey,
      eventId: encodeId('Event', id, sequence),
      sequence,
    };
    return { event, sequence, payload: { type, timestamp, data: { ...common, ...own } } };
  });
}

function eventsOf({ events }: Change, type: string): ChainEvent[] {
  return events.filter((event) => event.type === type);
}

function globalId({ after }: Change, type: string, id: string | null | undefined): string | null {
  return id ? encodeId(type, after.id, id) : null;
}

async function finishedRuns(tx: Transaction, change: Change): Promise<Found[]> {
  const events = eventsOf(change, 'RUN_FINISHED');
  const runs = await tx.run.findMany({
    where: { id: { in: events.map(({ subjectId }) => subjectId!) } },
    select: { id: true, studyId: true, roadmapId: true, replayOfId: true },
  });
  return events.map((event) => {
    const run = runs.find(({ id }) => id === event.subjectId)!;
    const { status, outcome, designs } = event.details as Details.RunFinished;
    const data = {
      runId: globalId(change, 'Run', run.id),
      status,
      outcome,
      designId: globalId(change, 'Design', designs.at(0)?.id),
      studyId: globalId(change, 'Study', run.studyId),
      roadmapId: globalId(change, 'Roadmap', run.roadmapId),
      replayOfId: globalId(change, 'Run', run.replayOfId),
    };
    return [event, data];
  });
}

/** Runs end under the network's lock, so only one transaction sees a study's last run end. */
async function finishedStudies(tx: Transaction, change: Change): Promise<Found[]> {
  const events = eventsOf(change, 'RUN_FINISHED');
  const ended = { id: { in: events.map(({ subjectId }) => subjectId!) } };
  const studies = await tx.study.findMany({
    where: { networkId: change.after.id, runs: { some: ended } },
    select: { id: true, runs: { select: { id: true, status: true } } },
  });
  return studies
    .filter(({ runs }) => runs.every(hasEnded))
    .map(({ id, runs }) => [
      events.findLast(({ subjectId }) => runs.some((run) => run.id === subjectId))!,
      { studyId: globalId(change, 'Study', id), status: studyStatus(runs) },
    ]);
}

function finishedRoadmaps(_tx: Transaction, change: Change): Found[] {
  return eventsOf(change, 'ROADMAP_FINISHED').map((event) => {
    const { status } = event.details as Details.RoadmapFinished;
    return [event, { roadmapId: globalId(change, 'Roadmap', event.subjectId), status }];
  });
}

function decisions(type: Details.DecisionType): Finder {
  return (_tx, change) =>
    eventsOf(change, type).map((event) => {
      const { designHash, stale, supersededBy } = event.details as Details.DesignDecided;
      const data = {
        designId: globalId(change, 'Design', event.subjectId),
        designHash,
        approval: APPROVAL_AFTER[type],
        actor: event.actor,
        stale,
        supersededById: globalId(change, 'Design', supersededBy?.id),
      };
      return [event, data];
    });
}

async function stalePlan(tx: Transaction, change: Change): Promise<Found[]> {
  const { before, after, events } = change;
  const approval = (await standingApprovals(tx, [after.id])).at(-1);
  const plan = approval && (await findDesign(tx, { networkId: after.id, id: approval.subjectId }));
  if (!plan || isStale(plan.snapshot, before)) return [];
  const edit = events.find(({ sequence }) => sequence === after.inputSequence)!;
  const data = {
    designId: globalId(change, 'Design', plan.id),
    designHash: plan.hash,
    actor: edit.actor,
    source: edit.source,
  };
  return [[edit, data]];
}
