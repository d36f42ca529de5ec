import type { Highs } from 'highs';
import type { PlannedLink } from '../core/plan.js';
import type { LinearisedProblem } from './linearisedProblem.js';

/** What the prover shares with its relaxations. Costs leave out the problem's base cost. */
export interface BoundContext {
  readonly highs: Highs;
  readonly linearised: LinearisedProblem;
  /** The cost of the best design known; Infinity if there is none. */
  upperBound: number;
}

/** What one short round of a relaxation gave. */
export interface Round {
  /** Operations, roughly: it shares time out without a clock. */
  readonly work: number;
  readonly bound?: number;
  /** What the bound is likely to reach soon. It proves nothing. */
  readonly estimate?: number;
  /** Links of the presolved problem. */
  readonly suggestion?: PlannedLink[];
}

/** Work that can be paused after each round. Ending it early frees its HiGHS models. */
export type Rounds<Result = void> = Generator<Round, Result, void>;
