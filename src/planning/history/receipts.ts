/** Idempotency keys: a retry changes nothing, and gets the first answer. */
import type { Prisma } from '../../db/generated/client.js';
import { hashJson } from '../../model/audit/chain.js';
import { quote, refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import type { Ledger } from './ledger.js';

/** A key, and the hash of what must be the same in a retry. */
interface Idempotency {
  readonly idempotencyKey: string;
  readonly requestHash: string;
}

/** Null without a key. Hashing a large request takes long, so this comes before the lock. */
export function idempotency(
  idempotencyKey: string | null | undefined,
  content: object,
): Idempotency | null {
  return idempotencyKey == null ? null : { idempotencyKey, requestHash: hashJson(content) };
}

/** Does `work` unless this key has been answered. The answer must be JSON. */
export async function once<Answer>(
  { tx, network }: Ledger,
  given: Idempotency | null,
  work: () => Promise<Answer>,
): Promise<Answer> {
  if (!given) return work();
  const { idempotencyKey, requestHash } = given;
  const path = ['idempotencyKey'];
  const fault = keyFault(idempotencyKey);
  if (fault) refuse('INVALID_KEY', `The idempotency key ${fault}.`, path);

  const identity = { networkId: network.id, idempotencyKey };
  const receipt = await tx.receipt.findUnique({ where: { networkId_idempotencyKey: identity } });
  if (receipt?.requestHash === requestHash) return receipt.answer as Answer;
  if (receipt) {
    const message = `The idempotency key ${quote(idempotencyKey)} was used for another request.`;
    refuse('IDEMPOTENCY_CONFLICT', message, path);
  }
  const answer = await work();
  await tx.receipt.createMany({
    data: { ...identity, requestHash, answer: answer as Prisma.InputJsonValue },
  });
  return answer;
}
