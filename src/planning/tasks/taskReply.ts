/** A task's reply, which also keeps what a refused import says about its sheets. */
import { ImportError } from '../../formats/importError.js';
import { errorReply, openReply, type Reply } from '../../jobs/threads/reply.js';

export type TaskReply = Reply<unknown> | Pick<ImportError, 'findings' | 'sheets'>;

export function taskErrorReply(error: unknown): TaskReply {
  if (error instanceof ImportError) return { findings: error.findings, sheets: error.sheets };
  return errorReply(error);
}

export function openTaskReply(reply: TaskReply): unknown {
  if ('sheets' in reply) throw new ImportError(reply.findings, reply.sheets);
  return openReply(reply);
}
