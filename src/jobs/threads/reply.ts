import { packError, unpackError, type PackedError } from '../../db/packedError.js';
import { InputError, type Finding } from '../../model/finding.js';

/** A result or an error on its way to another thread, which would strip the error's members. */
export type Reply<Value> =
  | { readonly value: Value }
  | { readonly findings: readonly Finding[] }
  | { readonly error: PackedError };

export async function replyOf<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return errorReply(error);
  }
}

export function errorReply(error: unknown): Reply<never> {
  return error instanceof InputError ? { findings: error.findings } : { error: packError(error) };
}

export function openReply<Value>(reply: Reply<Value>): Value {
  if ('value' in reply) return reply.value;
  throw 'findings' in reply ? new InputError(reply.findings) : unpackError(reply.error);
}
