import type { Database, Transaction } from '../../db/database.js';
import type { RunRecord } from '../records.js';

/** Tells whoever watches the run, or its study, that its status has changed. */
export async function announceRun(db: Database, tx: Transaction, run: RunRecord): Promise<void> {
  await db.publish(tx, { topic: 'run', id: run.id });
  if (run.studyId) await db.publish(tx, { topic: 'study', id: run.studyId });
}
