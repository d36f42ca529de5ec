/**
 * The one rule for writers: lock the network's row, then take its next sequence number. It gives
 * whole snapshots, a linear hash chain and a change feed without gaps.
 */
import type { Database, Transaction } from '../../db/database.js';
import type { EventType } from '../../db/generated/client.js';
import { insertRows } from '../../db/insertRows.js';
import { eventHash, type ChainEvent } from '../../model/audit/chain.js';
import { canonicalJson } from '../../model/canonical.js';
import { quote, refuse } from '../../model/finding.js';
import type { EventRecord, NetworkRecord } from '../records.js';
import { queueMessages } from '../webhooks/queueMessages.js';

export interface Author {
  readonly actor: string;
  readonly source: string;
}

export interface NewEvent {
  readonly type: EventType;
  readonly subjectId?: string;
  readonly details?: object;
}

/** A network that this transaction has locked. */
export class Ledger {
  /** Those that this transaction has made, for webhooks. */
  private readonly events: ChainEvent[] = [];

  private constructor(
    readonly tx: Transaction,
    public network: NetworkRecord,
    /** The time of every event that this transaction appends. */
    readonly now: Date,
  ) {}

  /** Runs `work` in a transaction that holds the lock. `findId` may first create the network. */
  static open<Result>(
    db: Database,
    findId: string | ((tx: Transaction) => Promise<string>),
    work: (ledger: Ledger) => Promise<Result>,
  ): Promise<Result> {
    return db.transaction(async (tx) => {
      const id = typeof findId === 'string' ? findId : await findId(tx);
      // NO KEY leaves the row free for the foreign keys that point at it.
      const [network] = await tx.$queryRaw<NetworkRecord[]>`
        SELECT * FROM "Network" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
      if (!network) refuse('NOT_FOUND', 'There is no such network.', ['networkId']);
      const last = await tx.event.findUnique({
        where: { networkId_sequence: { networkId: id, sequence: network.sequence } },
        select: { at: true },
      });
      const now = new Date(Math.max(Date.now(), last?.at.getTime() ?? 0));

      const ledger = new Ledger(tx, network, now);
      const result = await work(ledger);
      if (ledger.network !== network) {
        await tx.network.update({ where: { id }, data: ledger.network, select: { id: true } });
        await db.publish(tx, { topic: 'network', id });
        await queueMessages(db, tx, {
          before: network,
          after: ledger.network,
          events: ledger.events,
        });
      }
      return result;
    });
  }

  get nextSequence(): number {
    return this.network.sequence + 1;
  }

  refuseIfArchived(): void {
    if (!this.network.archivedAt) return;
    refuse('ARCHIVED', `Network ${quote(this.network.key)} is archived. Bring it back first.`);
  }

  /** Saved when the transaction ends. */
  updateNetwork(changes: Partial<NetworkRecord>): void {
    this.network = { ...this.network, ...changes };
  }

  async append(author: Author, event: NewEvent): Promise<EventRecord> {
    return (await this.appendAll(author, [event]))[0];
  }

  /** The first takes `nextSequence`, and the others follow it. */
  async appendAll(author: Author, events: readonly NewEvent[]): Promise<EventRecord[]> {
    const rows = events.map((event) => this.chain(author, event));
    await insertRows(this.tx, 'Event', rows);
    return rows;
  }

  private chain({ actor, source }: Author, event: NewEvent): EventRecord {
    const unhashed = {
      networkId: this.network.id,
      sequence: this.nextSequence,
      type: event.type,
      actor,
      source,
      at: this.now,
      subjectId: event.subjectId ?? null,
      details: canonicalJson(event.details ?? {}),
      previousHash: this.network.headHash,
    };
    const chained = chainEvent(unhashed);
    const data = { ...unhashed, hash: eventHash(chained) };
    this.events.push(chained);
    this.updateNetwork({ sequence: data.sequence, headHash: data.hash });
    return data;
  }
}

export function detailsOf<Details>(event: Pick<EventRecord, 'details'>): Details {
  return JSON.parse(event.details) as Details;
}

export function chainEvent(event: Omit<EventRecord, 'hash'>): ChainEvent {
  return { ...event, at: event.at.toISOString(), details: detailsOf(event) };
}
