/** Where a thread's code is, and how the thread is started. */
import type { WorkerOptions } from 'node:worker_threads';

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
