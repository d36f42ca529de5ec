/** Work on a network's live inputs: planned without the lock, and stored under it. */
import { randomUUID } from 'node:crypto';
import type { Reader, Transaction } from '../../db/database.js';
import { CHAIN_START } from '../../model/audit/chain.js';
import { InputError } from '../../model/finding.js';
import { Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import { inputsAt, NO_INPUTS, readCurrentInputs, type CurrentInputs } from './currentInputs.js';

/** A network that is named by its key is made if need be, and the caller must then write it. */
export type Target = { readonly id: string } | { readonly key: string };

export type Planning<Plan> = (current: CurrentInputs, reader: Reader) => Plan | Promise<Plan>;

/**
 * `store` gets the plan, or its refusal, by calling `planned`. If the inputs have changed meanwhile,
 * that plans again under the lock, so that a stream of edits cannot hold a large write off.
 */
export async function withInputs<Plan, Result>(
  planner: Planner,
  target: Target,
  plan: Planning<Plan>,
  store: (ledger: Ledger, planned: () => Promise<Plan>) => Promise<Result>,
): Promise<Result> {
  const { db } = planner;
  const record = await db.prisma.network.findUnique({ where: target });
  const current = record ? await readCurrentInputs(planner, record) : NO_INPUTS;
  const isMissing = !record && 'id' in target;
  const early = isMissing ? undefined : await settled(async () => plan(current, db.prisma));
  const findId = 'id' in target ? target.id : (tx: Transaction) => findOrCreate(tx, target.key);
  return Ledger.open(db, findId, (ledger) =>
    store(ledger, async () => {
      const { tx, network } = ledger;
      const stands = early && network.inputSequence === (current.record?.inputSequence ?? 0);
      return stands ? early() : plan(await inputsAt(tx, network), tx);
    }),
  );
}

/** A refusal must wait, since a retry that was answered before is not refused. */
async function settled<Plan>(plan: () => Promise<Plan>): Promise<() => Plan> {
  try {
    const planned = await plan();
    return () => planned;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return () => {
      throw error;
    };
  }
}

async function findOrCreate(tx: Transaction, key: string): Promise<string> {
  const blank = { sequence: 0, headHash: CHAIN_START, inputSequence: 0, inputHash: '' };
  const data = { id: randomUUID(), key, createdAt: new Date(), ...blank };
  await tx.network.createMany({ data, skipDuplicates: true });
  return (await tx.network.findUniqueOrThrow({ where: { key } })).id;
}
