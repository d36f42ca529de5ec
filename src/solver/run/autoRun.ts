import type { StopCause } from '../../model/solving.js';
import { isProvenOptimal } from '../core/costModel.js';
import type { Cut } from '../methods/auto/constraints/cutMasks.js';
import type { Design } from '../methods/auto/incumbent.js';
import { plannedWork } from '../methods/auto/plannedWork.js';
import { reduceProblem, type Reduction } from '../presolve/presolve.js';
import { Shortlist } from './elitePool.js';
import type { Start, StartResult } from '../methods/auto/start.js';
import { Tally } from '../core/counters.js';
import { toPlan } from '../methods/auto/toPlan.js';
import { ProverAdvisor, recordedAdvisor, type Advisor } from './boundSources.js';
import { CONSTRUCTION_GRACE_SECONDS, type Assignment, type Attempt } from './method.js';
import type { Records } from './record.js';
import type { Executor } from './runtime.js';

/** Under a work budget the number of lanes cannot follow the threads, or the design would. */
const LANES_UNDER_BUDGET = 4;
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
  private readonly reduction: Reduction;
  private readonly advisor: Advisor;
  private readonly shortlist: Shortlist<Design>;
  private readonly tally = new Tally();
  private readonly lanes: number;
  private readonly running: Launch[] = [];
  private readonly interruptions: Records['AUTO']['interruptions'] = [];
  private readonly suggestions: Records['AUTO']['suggestions'] = [];
  private cuts: readonly Cut[] = [];
  private merged = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly executor: Executor,
    private readonly replay: Records['AUTO'] | null,
  ) {
    const { problem, options } = assignment;
    this.reduction = reduceProblem(problem);
    this.shortlist = new Shortlist(options.designCount);
    this.lanes =
      replay?.lanes ?? (options.workLimit === null ? executor.threads : LANES_UNDER_BUDGET);
    this.advisor = replay
      ? recordedAdvisor(replay)
      : new ProverAdvisor(assignment, executor, () => this.conclusion() && executor.interrupt());
  }

  async run(): Promise<Attempt<Records['AUTO']>> {
    const { journal, problem } = this.assignment;
    journal.enter('CONSTRUCTING');
    await this.launchAll();
    while (this.running.length > 0 && !this.conclusion()) {
      this.merge(await this.running.shift()!.result);
      await this.launchAll();
    }
    const stoppedBy = await this.finish();
    const { lowerBound, warnings } = this.advisor;
    journal.noteBound(lowerBound);
    journal.enter('VERIFYING');
    return {
      plans: this.shortlist.entries.map((design) => toPlan(problem, this.reduction, design)),
      lowerBound,
      stoppedBy,
      moves: this.tally.moves,
      failure: this.worstFailure(),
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
    const { journal, deadline } = this.assignment;
    const conclusion = this.conclusion();
    if (conclusion) this.executor.interrupt();
    await this.advisor.finish(conclusion === null);
    const interruption = journal.interruption(deadline);
    return this.conclusion() ?? interruption ?? this.replay?.stoppedBy ?? 'WORK_LIMIT';
  }

  /** Why no more search is needed, if none is. A replay has its record to tell it. */
  private conclusion(): 'FINISHED' | 'GAP' | null {
    const { targetGap, designCount } = this.assignment.options;
    const { lowerBound } = this.advisor;
    const { best, isFull } = this.shortlist;
    if (this.replay || this.merged === 0) return null;
    if (!best) return lowerBound === Infinity ? 'FINISHED' : null;
    if (!isFull && this.merged < STARTS_PER_DESIGN * designCount) return null;
    if (isProvenOptimal(best.cost, lowerBound)) return 'FINISHED';
    return best.cost - lowerBound <= targetGap * best.cost ? 'GAP' : null;
  }

  /** Until there is a design to share, starts run one at a time. */
  private async launchAll(): Promise<void> {
    const lanes = this.shortlist.best ? this.lanes : 1;
    while (this.running.length < lanes && this.mayLaunch()) {
      const index = this.merged + this.running.length;
      const suggestion = await this.advisor.advise(index);
      if (suggestion) this.suggestions.push({ start: index, links: suggestion });
      if (!this.conclusion()) this.launch(index, suggestion);
    }
  }

  private mayLaunch(): boolean {
    const { journal, deadline } = this.assignment;
    const index = this.merged + this.running.length;
    if (index === this.replay?.starts || this.conclusion() || this.workLeft() < 1) return false;
    return index === 0 || journal.interruption(deadline) === null;
  }

  private workLeft(): number {
    const { options, journal } = this.assignment;
    const reserved = this.running.reduce((total, launch) => total + launch.reserved, 0);
    return options.workLimit === null ? Infinity : options.workLimit - journal.work - reserved;
  }

  private launch(index: number, suggestion: Start['hint']): void {
    const { options, warmStart, deadline } = this.assignment;
    const { best } = this.shortlist;
    const work = Math.min(plannedWork(this.reduction.problem, index), this.workLeft());
    const reserved = Math.min(best ? MOST_OVERRUN * work : Infinity, this.workLeft());
    const hint = (index === 0 ? warmStart : suggestion)?.map(this.reduction.contract) ?? null;
    const workLimit = Math.min(reserved, this.recordedInterruption(index) ?? Infinity);
    const result = this.executor.run('search', {
      start: { seed: options.seed, index, work, workLimit, best, hint, cuts: this.cuts },
      deadline: deadline + (index === 0 ? CONSTRUCTION_GRACE_SECONDS : 0),
    });
    // It is awaited in its turn, or never if the run ends first.
    result.catch(() => {});
    this.running.push({ reserved, result });
  }

  private merge(result: StartResult): void {
    const { journal } = this.assignment;
    const start = this.merged++;
    const work = result.interruptedAt ?? this.recordedInterruption(start);
    if (work !== undefined) this.interruptions.push({ start, work });
    const costBefore = this.shortlist.best?.cost ?? result.firstCost;
    if (result.design) this.shortlist.offer(result.design);
    const { best } = this.shortlist;
    this.tally.absorb(result, best ? costBefore! - best.cost : 0);
    this.cuts = result.cuts;
    journal.work += result.work;
    if (best) {
      journal.noteCost(costBefore!);
      journal.noteCost(best.cost);
      journal.enter('IMPROVING');
    }
    journal.tick();
  }

  private recordedInterruption(index: number): number | undefined {
    return this.replay?.interruptions.find(({ start }) => start === index)?.work;
  }

  private worstFailure(): Attempt['failure'] {
    const worst = this.tally.failures.at(0);
    if (!worst) return null;
    return { demand: worst.demand, scenario: this.reduction.scenarioOf.indexOf(worst.scenario) };
  }
}
