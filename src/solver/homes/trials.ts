/** The first phase: many choices of homes, each tried with a short search of its backbone. */
import type { Finding } from '../../model/finding.js';
import { keyOf, type Homing } from '../compile/access/homeChoices.js';
import type { Compiled, Refusal } from '../compile/compiled.js';
import { isCheaper } from '../core/costModel.js';
import { Random } from '../core/random.js';
import { LANES_UNDER_BUDGET } from '../run/autoRun.js';
import { explainFailure } from '../run/explainFailure.js';
import { executorFor } from '../run/inlineExecutor.js';
import { CONSTRUCTION_GRACE_SECONDS } from '../run/method.js';
import type { ShortResult } from '../run/shortSearch.js';
import type { Context } from './context.js';
import type { Estimate } from './estimate.js';
import { Proposer, type Proposal } from './proposer.js';
import type { HomesRecord } from './record.js';

/** Of the time and the work, once there are homes for a full search. */
const TRIALS_SHARE = 0.75;
/** Planned for each start of a trial. */
const WORK = { least: 2000, perPairOfRouters: 300, most: 1_000_000, mostOfBudget: 0.02 };
/** Under a work budget, a trial may take this many times a start's planned work or the first trial's. */
const MOST_OVERRUN = 5;
/** A trial goes on while it is within these shares of the backbone's cost above the best design. */
const MARGINS = [Infinity, 0.03, 0];
/** A backbone needs more starts the more of it is new, so each margin grows with the square of that part. */
const NEW_PART_MARGIN = 1;
/** Without a design, so many choices are searched in full. */
const MOST_UNDECIDED = 4;
/** On a large network, the first homes are searched in full if they cost at most this share more. */
const CLOSE_SHARE = 0.02;

interface Trial {
  readonly proposal: Proposal;
  /** That of the best design when it was launched. */
  readonly costToBeat: number;
  /** The part of the work budget that is set aside for it. */
  readonly reserved: number;
  readonly outcome: Promise<Refusal | { compiled: Compiled; result: ShortResult }>;
}

/** Trials run in lanes and are merged in order, as the starts of AUTO are. */
export class Trials {
  /** The first few choices that were not refused, with the least that each has cost. */
  private readonly earliest = new Map<string, { homing: Homing; cost: number }>();
  private readonly random: Random;
  private readonly proposer: Proposer;
  private readonly running: Trial[] = [];
  private readonly interruptions: HomesRecord['interruptions'] = [];
  private merged = 0;
  private lastGain = 0;
  private firstWork = 0;
  private countedWork = 0;
  /** Until there is a design: the homes with the fewest faults. */
  private failed: { homing: Homing; faults: readonly Finding[] } | null = null;

  /**
   * @param first The homes to try before any that it proposes. At least one.
   * @param patience It ends after so many trials in a row without a gain.
   */
  constructor(
    private readonly context: Context,
    private readonly estimate: Estimate,
    private readonly first: readonly Proposal[],
    private readonly patience: number,
  ) {
    this.random = new Random(context.options.seed);
    this.proposer = new Proposer(estimate, this.random, () => this.mustStop());
  }

  async run(): Promise<Pick<HomesRecord, 'lanes' | 'trials' | 'interruptions'>> {
    this.launchAll();
    while (this.running.length > 0) {
      const trial = this.running.shift()!;
      this.merge(trial, await trial.outcome);
      this.launchAll();
    }
    return { lanes: this.lanes, trials: this.merged, interruptions: this.interruptions };
  }

  /** The homes that deserve a full search. A short one may have wronged the first, such as NEAREST's. */
  get finalists(): Homing[] {
    const { standing, isLarge } = this.context;
    const { best } = standing;
    if (!best) return [...this.earliest.values()].map(({ homing }) => homing);
    const rivals = this.first.flatMap(({ homing }) => this.earliest.get(keyOf(homing)) ?? []);
    const close = rivals.filter(
      ({ cost }) => !isLarge || cost === Infinity || cost <= (1 + CLOSE_SHARE) * best.cost,
    );
    return [...new Map([best, ...close].map(({ homing }) => [keyOf(homing), homing])).values()];
  }

  /** Whether it has run out of patience. */
  get isStale(): boolean {
    const launched = this.merged + this.running.length;
    return launched >= this.first.length && launched - this.lastGain > this.patience;
  }

  private get lanes(): number {
    const { replay, options, executor } = this.context;
    if (replay) return replay.lanes;
    return options.workLimit === null ? (executor?.threads ?? 1) : LANES_UNDER_BUDGET;
  }

  /** The estimate's work counts once it has led to a trial, so that a replay counts the same. */
  private get uncountedWork(): number {
    return this.estimate.work - this.countedWork;
  }

  private get share(): number {
    return this.earliest.size > 0 ? TRIALS_SHARE : 1;
  }

  private get deadline(): number {
    const { progress, options, deadline } = this.context;
    // Under a work budget the clock must decide nothing but the end.
    if (options.workLimit !== null) return deadline;
    return progress.began + this.share * (deadline - progress.began);
  }

  private mustStop(): boolean {
    return this.workLeft() < 1 || this.context.progress.interruption(this.deadline) !== null;
  }

  private workLeft(): number {
    const { options, progress } = this.context;
    const reserved = this.running.reduce((total, trial) => total + trial.reserved, 0);
    if (options.workLimit === null) return Infinity;
    return this.share * options.workLimit - progress.work - reserved - this.uncountedWork;
  }

  /** Until there is a design to share, trials run one at a time. */
  private launchAll(): void {
    const { standing, replay } = this.context;
    while (this.running.length < (standing.best ? this.lanes : 1)) {
      const index = this.merged + this.running.length;
      if (index === replay?.trials || this.isStale) return;
      if (index > 0 && (standing.conclusion() || this.mustStop())) return;
      const proposal = this.first.at(index) ?? this.propose();
      if (index > 0 && this.mustStop()) return;
      const workLeft = Math.max(1, this.workLeft());
      const compiled = this.context.compile(proposal.homing, !standing.best);
      if (!compiled) return;
      this.launch(index, proposal, compiled, workLeft);
    }
  }

  private propose(): Proposal {
    const { best } = this.context.standing;
    if (best) return this.proposer.improve(best);
    const { homing, faults } = this.failed!;
    return this.proposer.mend(
      homing,
      faults.flatMap(({ inputs }) => inputs ?? []),
    );
  }

  private launch(
    index: number,
    proposal: Proposal,
    compiled: Compiled | Refusal,
    workLeft: number,
  ): void {
    const { context, estimate } = this;
    const { standing, progress, options, replay } = context;
    const { best } = standing;
    const costToBeat = best?.cost ?? Infinity;
    progress.work += this.uncountedWork;
    this.countedWork = estimate.work;
    if ('outcome' in compiled) {
      this.running.push({ proposal, costToBeat, reserved: 0, outcome: Promise.resolve(compiled) });
      return;
    }
    const { problem, fixedNodes } = compiled;
    const planned = WORK.least + WORK.perPairOfRouters * fixedNodes.length ** 2;
    const work = Math.min(planned, WORK.most, WORK.mostOfBudget * (options.workLimit ?? Infinity));
    const mostWork = best ? MOST_OVERRUN * Math.max(work, this.firstWork) : Infinity;
    const reserved = Math.min(mostWork, workLeft);
    const recorded = replay?.interruptions.find(({ trial }) => trial === index);
    context.executor ??= executorFor(problem, progress.runtime);
    const outcome = context.executor
      .run('searchBriefly', {
        search: {
          problem,
          seed: this.random.below(2 ** 31),
          hint: context.hintFor(proposal.homing, compiled),
          work,
          workLimit: reserved,
          hurdles: this.hurdlesFor(index, proposal.homing),
          interruption: recorded ? { start: recorded.start, work: recorded.work } : null,
        },
        deadline: index === 0 ? context.deadline + CONSTRUCTION_GRACE_SECONDS : this.deadline,
      })
      .then((result) => ({ compiled, result }));
    // It is awaited in its turn, or never if an earlier one fails.
    outcome.catch(() => {});
    this.running.push({ proposal, costToBeat, reserved, outcome });
  }

  /** The first design is shared as soon as it is found, and the first homes get every start. */
  private hurdlesFor(index: number, homing: Homing): number[] {
    const { best } = this.context.standing;
    if (!best) return [];
    if (index < this.first.length) return MARGINS.map(() => Infinity);
    const [before, after] = [best.homing, homing].map((it) => this.estimate.routersOf(it));
    const either = new Set([...before, ...after]).size;
    const newPart = (2 * either - before.size - after.size) / either;
    return MARGINS.map(
      (margin) => best.cost + (margin + NEW_PART_MARGIN * newPart ** 2) * (best.backboneCost || 1),
    );
  }

  private merge({ proposal, costToBeat }: Trial, outcome: Awaited<Trial['outcome']>): void {
    const { standing, progress } = this.context;
    const { name, homing } = proposal;
    const trial = this.merged++;
    if ('outcome' in outcome) {
      standing.merge(name, [], { moves: [], firstCost: null });
      return this.noteFailure(homing, outcome.reasons);
    }
    const { compiled, result } = outcome;
    const { design, links, interruption } = result;
    if (interruption) this.interruptions.push({ trial, ...interruption });
    progress.work += result.work;
    const known = this.earliest.get(keyOf(homing));
    if (known ?? this.earliest.size < MOST_UNDECIDED) {
      const cost = Math.min(known?.cost ?? Infinity, design?.cost ?? Infinity);
      this.earliest.set(keyOf(homing), { homing, cost });
    }
    if (!design) {
      standing.merge(name, [], result);
      if (standing.best) return;
      const ending = { ...result, lowerBound: null, stoppedBy: 'FINISHED' } as const;
      return this.noteFailure(homing, [explainFailure(compiled, ending)]);
    }
    const { cost } = design;
    const before = standing.best;
    const backboneCost = cost - compiled.problem.baseCost;
    standing.merge(
      name,
      [{ cost, backboneCost, links, homing, compiled, solution: design }],
      result,
    );
    if (!before) this.firstWork = result.work;
    if (standing.best !== before) this.lastGain = trial;
    if (isCheaper(cost, costToBeat)) this.proposer.forgive(proposal);
  }

  private noteFailure(homing: Homing, faults: readonly Finding[]): void {
    this.context.standing.noteFaults(faults);
    if (faults.length <= (this.failed?.faults.length ?? Infinity)) this.failed = { homing, faults };
  }
}
