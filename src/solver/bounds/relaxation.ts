import type { Highs } from 'highs';
import type { PlannedLink } from '../core/problem.js';
import type { Outline } from './linearisedProblem.js';

/** What the prover shares with its relaxations. Costs leave out the problem's base cost. */
export interface Proof {
  readonly highs: Highs;
  readonly outline: Outline;
  /** The cost of the best design known; Infinity if there is none. */
  upperBound: number;
}

/** What one short round of a relaxation gave. */
export interface Round {
  /** Operations, roughly: it shares time out without a clock. */
  readonly work: number;
  readonly bound?: number;
  readonly suggestion?: PlannedLink[];
}

/** Ends when it can gain no more. Ending it early frees its HiGHS models. */
export type Relaxation<Result = void> = Generator<Round, Result, void>;
