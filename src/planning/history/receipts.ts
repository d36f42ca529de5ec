/** Idempotency keys: a retry changes nothing, and gets the first answer. */
import type { Prisma } from '../../db/generated/client.js';
import { hashJson } from '../../model/audit/chain.js';
import { quote, refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import type { Ledger } from './ledger.js';

/**
 * Does `work` unless this key has been answered. The answer must be JSON.
 * @param content what must be the same in a retry; it is read only if there is a key.
 */
export async function once<Answer>(
  { tx, network }: Ledger,
  idempotencyKey: string | null | undefined,
  content: () => object,
  work: () => Promise<Answer>,
): Promise<Answer> {
  if (idempotencyKey == null) return work();
  const path = ['idempotencyKey'];
  const fault = keyFault(idempotencyKey);
  if (fault) refuse('INVALID_KEY', `The idempotency key ${fault}.`, path);

  const identity = { networkId: network.id, idempotencyKey };
  const requestHash = hashJson(content());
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
