/** What the threads of a solve have in common. */
import type { WorkerOptions } from 'node:worker_threads';
import { InputError, type Finding } from '../../model/finding.js';

/** Threads run the built code, whether the caller is in src/ or in dist/. */
export function builtFile(path: string): URL {
  return new URL(`../../../dist/${path}.js`, import.meta.url);
}

export function threadFile(name: string): URL {
  return builtFile(`jobs/threads/${name}`);
}

/** The parent's own flags, such as a TypeScript loader, would only slow a thread down. */
export function threadOptions(memoryLimitMb?: number): WorkerOptions {
  return { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: memoryLimitMb } };
}

/** Seconds on a steady clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}

/** Raised on one thread and seen on the others, even in the middle of their work. */
export class Flag {
  private readonly cell: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(4)) {
    this.cell = new Int32Array(buffer);
  }

  get isRaised(): boolean {
    return Atomics.load(this.cell, 0) === 1;
  }

  raise(): void {
    Atomics.store(this.cell, 0, 1);
  }

  lower(): void {
    Atomics.store(this.cell, 0, 0);
  }
}

/** A result or an error on its way to another thread, which would strip an InputError's findings. */
export type Reply<Value> =
  | { readonly value: Value }
  | { readonly findings: readonly Finding[] }
  | { readonly error: unknown };

export async function replyOf<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    return error instanceof InputError ? { findings: error.findings } : { error };
  }
}

export function openReply<Value>(reply: Reply<Value>): Value {
  if ('value' in reply) return reply.value;
  throw 'findings' in reply ? new InputError(reply.findings) : reply.error;
}
