import type { StopCause } from '../../model/solving.js';
import { FailureCounter, MoveCounter } from '../core/counters.js';
import type { Cut } from '../cuts/cut.js';
import type { Design } from '../methods/auto/annealing/incumbent.js';
import type { Start, StartResult } from '../methods/auto/start.js';
import { Presolved } from '../presolve/presolve.js';
import { ProverSource, recordedSource, type BoundSource } from './boundSources.js';
import { differInSizes, ElitePool } from './elitePool.js';
import {
  gapConclusion,
  CONSTRUCTION_GRACE_SECONDS,
  type AutoInput,
  type MethodResult,
} from './method.js';
import type { Records } from './record.js';
import type { Executor } from './runtime.js';
import { searchFor, type Search } from './searches.js';

/** Under a work budget the number of lanes cannot follow the threads, or the design would. */
export const LANES_UNDER_BUDGET = 4;
/** A start may do this many times its planned work, to finish routing what it has found. */
const MOST_OVERRUN = 2;
/** Once the gap is closed, the search for alternatives goes on until this many starts for each. */
const STARTS_PER_DESIGN = 4;

interface Launch {
  /** The part of the work budget that is set aside for it. */
  readonly reserved: number;
  readonly result: Promise<StartResult>;
}

/**
 * The AUTO method. Starts run in a fixed number of lanes and are merged strictly in order, and each
 * is launched right after a fixed earlier one is merged. So what a start is given never depends on
 * which thread ran what, or how fast.
 */
export class AutoRun {
  private readonly presolved: Presolved;
  private readonly search: Search;
  private readonly bound: BoundSource;
  private readonly elite: ElitePool<Design>;
  private readonly population: ElitePool<Design>;
  private readonly moves = new MoveCounter();
  private readonly failures = new FailureCounter();
  private readonly lanes: number;
  private readonly running: Launch[] = [];
  private readonly interruptions: Records['AUTO']['interruptions'] = [];
  private readonly suggestions: Records['AUTO']['suggestions'] = [];
  private cuts: readonly Cut[] = [];
  private merged = 0;

  constructor(
    private readonly input: AutoInput,
    private readonly executor: Executor,
    private readonly replay: Records['AUTO'] | null,
  ) {
    const { problem, options, incumbent } = input;
    this.presolved = new Presolved(problem);
    this.search = searchFor(problem);
    this.elite = new ElitePool(options.designCount);
    this.population = new ElitePool(this.search.populationSize, differInSizes);
    if (incumbent) for (const pool of [this.elite, this.population]) pool.offer(incumbent);
    this.lanes =
      replay?.lanes ?? (options.workLimit === null ? executor.threads : LANES_UNDER_BUDGET);
    const noProof = { lowerBound: problem.baseCost, suggestions: [] };
    const supplied = replay ?? (input.skipsProver && noProof);
    this.bound = supplied
      ? recordedSource(supplied)
      : new ProverSource(input, executor, () => this.conclusion() && executor.interrupt());
  }

  async run(): Promise<MethodResult<Records['AUTO']>> {
    const { progress } = this.input;
    progress.enter('CONSTRUCTING');
    await this.launchAll();
    while (this.running.length > 0 && !this.conclusion()) {
      this.merge(await this.running.shift()!.result);
      await this.launchAll();
    }
    const stoppedBy = await this.finish();
    const { lowerBound, warnings } = this.bound;
    progress.noteBound(lowerBound);
    progress.enter('VERIFYING');
    return {
      plans: this.elite.entries.map((design) => this.search.toPlan(this.presolved, design)),
      lowerBound,
      stoppedBy,
      moves: this.moves.all,
      failure: this.presolved.expandFailure(this.failures.commonest),
      warnings,
      record: {
        stoppedBy,
        lanes: this.lanes,
        starts: this.merged,
        interruptions: this.interruptions,
        suggestions: this.suggestions.filter(({ start }) => start < this.merged),
        lowerBound: lowerBound < Infinity ? lowerBound : null,
      },
    };
  }

  private async finish(): Promise<StopCause> {
    const { progress, deadline } = this.input;
    const conclusion = this.conclusion();
    if (conclusion) this.executor.interrupt();
    await this.bound.finish(conclusion === null);
    const interruption = progress.interruption(deadline);
    return this.conclusion() ?? interruption ?? this.replay?.stoppedBy ?? 'WORK_LIMIT';
  }

  /** Why no more search is needed, if none is. A replay has its record to tell it. */
  private conclusion(): 'FINISHED' | 'GAP' | null {
    const { designCount } = this.input.options;
    const { lowerBound } = this.bound;
    const { best, isFull } = this.elite;
    if (this.replay || this.merged === 0) return null;
    if (this.input.isRuledOut?.(lowerBound)) return 'FINISHED';
    if (!best) return lowerBound === Infinity ? 'FINISHED' : null;
    if (!isFull && this.merged < STARTS_PER_DESIGN * designCount) return null;
    return gapConclusion(best.cost, lowerBound, this.input.options);
  }

  /** Until there is a design to share, starts run one at a time. */
  private async launchAll(): Promise<void> {
    const lanes = this.elite.best ? this.lanes : 1;
    while (this.running.length < lanes && this.mayLaunch()) {
      const index = this.merged + this.running.length;
      const suggestion = await this.bound.suggestionFor(index);
      if (suggestion) this.suggestions.push({ start: index, links: suggestion });
      if (!this.conclusion()) this.launch(index, suggestion);
    }
  }

  private mayLaunch(): boolean {
    const { progress, deadline } = this.input;
    const index = this.merged + this.running.length;
    if (index === this.replay?.starts || this.conclusion() || this.workLeft() < 1) return false;
    return index === 0 || progress.interruption(deadline) === null;
  }

  private workLeft(): number {
    const { options, progress } = this.input;
    const reserved = this.running.reduce((total, launch) => total + launch.reserved, 0);
    return options.workLimit === null ? Infinity : options.workLimit - progress.work - reserved;
  }

  private launch(index: number, suggestion: Start['hint']): void {
    const { options, warmStart, deadline } = this.input;
    const { best } = this.elite;
    const work = Math.min(this.search.plannedWork(this.presolved.problem, index), this.workLeft());
    const reserved = Math.min(best ? MOST_OVERRUN * work : Infinity, this.workLeft());
    const hint =
      (index === 0 ? warmStart : suggestion)?.map((link) => this.presolved.contract(link)) ?? null;
    const workLimit = Math.min(reserved, this.recordedInterruption(index) ?? Infinity);
    const population = this.population.entries;
    const result = this.executor.run('search', {
      start: {
        seed: options.seed,
        index,
        work,
        workLimit,
        best,
        population,
        hint,
        cuts: this.cuts,
      },
      deadline: deadline + (index === 0 && !best ? CONSTRUCTION_GRACE_SECONDS : 0),
    });
    // It is awaited in its turn, or never if the run ends first.
    result.catch(() => {});
    this.running.push({ reserved, result });
  }

  private merge(result: StartResult): void {
    const { progress } = this.input;
    const start = this.merged++;
    const work = result.interruptedAt ?? this.recordedInterruption(start);
    if (work !== undefined) this.interruptions.push({ start, work });
    const costBefore = this.elite.best?.cost ?? result.firstCost;
    if (result.design) for (const pool of [this.elite, this.population]) pool.offer(result.design);
    const { best } = this.elite;
    this.moves.absorb(result.moves, best ? costBefore! - best.cost : 0);
    for (const { failure, count } of result.failures) this.failures.add(failure, count);
    this.cuts = result.cuts;
    progress.work += result.work;
    if (best) {
      progress.noteCost(costBefore!);
      progress.noteCost(best.cost);
      progress.enter('IMPROVING');
    }
    progress.tick();
  }

  private recordedInterruption(index: number): number | undefined {
    return this.replay?.interruptions.find(({ start }) => start === index)?.work;
  }
}
