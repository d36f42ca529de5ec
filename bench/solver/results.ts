/** What is kept of each run, one JSON object a line. */
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Outcome } from '../../src/model/design/document.js';

export const METHODS = ['auto', 'thesis'] as const;
/** By contender that is not ours: how many times an instance's time limit it gets. */
export const HIGHS_TIMES = { highs: 1, 'highs-10x': 10 } as const;
export const CONTENDERS = [...METHODS, 'highs', 'highs-10x'] as const;
export type Contender = (typeof CONTENDERS)[number];

export function isMethod(contender: Contender): contender is (typeof METHODS)[number] {
  return !(contender in HIGHS_TIMES);
}

export interface Trial {
  readonly instance: string;
  readonly method: Contender;
  readonly seed: number;
  readonly timeLimitSeconds: number;
  readonly threads: number;
}

export interface Measurement {
  readonly outcome: Outcome | 'REFUSED' | 'CRASHED';
  /** The `newCost`, where links exist. */
  readonly cost: number | null;
  readonly gap: number | null;
  /** From the call to its result: starting threads and verifying included. */
  readonly seconds: number | null;
  /** Each fall of the best cost, on the solver's clock. */
  readonly history: readonly { readonly seconds: number; readonly cost: number }[];
  /** The whole process's largest resident size. */
  readonly peakMb: number | null;
}

export type Findings = Pick<Measurement, 'outcome' | 'cost' | 'gap' | 'history'>;

export const NOTHING_MEASURED = { cost: null, gap: null, seconds: null, history: [], peakMb: null };

export interface Result extends Trial, Measurement {
  readonly machine: string;
  readonly finishedAt: string;
}

export function appendResult(file: string, result: Result): void {
  mkdirSync(dirname(file), { recursive: true });
  appendFileSync(file, `${JSON.stringify(result)}\n`);
}

/** A later run of the same instance, method and seed replaces the earlier. */
export function readResults(file: string): Result[] {
  if (!existsSync(file)) return [];
  const lines = readFileSync(file, 'utf8').split('\n').filter(Boolean);
  const results = lines.map((line) => JSON.parse(line) as Result);
  const latest = new Map(results.map((run) => [`${run.instance} ${run.method} ${run.seed}`, run]));
  return [...latest.values()];
}
