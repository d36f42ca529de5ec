/** The second phase: AUTO, with its prover, on the best homes and on any that may still beat them. */
import { refuse, type Finding } from '../../model/finding.js';
import type { Progress, WorkRecord } from '../../model/solving.js';
import { keyOf, type Homing } from '../compile/access/homeChoices.js';
import type { Compiled, Refusal } from '../compile/compiled.js';
import { AutoRun } from '../run/autoRun.js';
import { explainFailure } from '../run/explainFailure.js';
import { RunProgress } from '../run/runProgress.js';
import type { Context } from './context.js';
import type { HomesRecord } from './record.js';

export interface Candidate {
  readonly homing: Homing;
  /** For these homes. */
  lowerBound: number;
  /** No more search could change what is known of it. */
  isDone?: boolean;
}

/** The time, by the runtime's clock, and the count of work at which something must end. */
interface Limit {
  readonly deadline: number;
  readonly work: number;
}

/** The best homes get at least this share of what is left, after their rivals. */
const BEST_SHARE = 0.5;
/** Most rivals are soon ruled out, so each may take more than an equal share. */
const MOST_SHARES = 8;

export class FullSearches {
  readonly warnings: Finding[] = [];
  private readonly searches: HomesRecord['searches'] = [];

  /** @param isComplete Whether the candidates are every choice, so that their bounds give the run's. */
  constructor(
    private readonly context: Context,
    private readonly candidates: readonly Candidate[],
    private readonly isComplete: boolean,
  ) {}

  /** Whether it has run out of homes to search, rather than out of time or work. */
  get isFinished(): boolean {
    return !this.candidates.some((candidate) => this.isOpen(candidate));
  }

  async run(): Promise<HomesRecord['searches']> {
    const { replay, progress, options } = this.context;
    this.shareBound();
    for (const { candidate, workLimit, run } of replay?.searches ?? []) {
      if (progress.interruption(Infinity)) break;
      if (candidate >= this.candidates.length) {
        refuse('INVALID_RECORD', 'The work record names homes that this network does not have.');
      }
      await this.search(this.candidates[candidate], Infinity, workLimit, run);
    }
    const end = (): Limit => ({
      deadline: this.context.deadline,
      work: options.workLimit ?? Infinity,
    });
    while (!replay && !this.isFinished && !this.hasPassed(end())) {
      const open = this.candidates.filter((candidate) => this.isOpen(candidate));
      const rivals = open.filter((candidate) => !this.isBest(candidate));
      const rivalsEnd = this.partOf(end(), rivals.length < open.length ? 1 - BEST_SHARE : 1);
      for (const [at, rival] of rivals.entries()) {
        if (this.hasPassed(rivalsEnd)) break;
        const shares = Math.min(MOST_SHARES, rivals.length - at);
        await this.searchUntil(rival, this.partOf(rivalsEnd, 1 / shares));
      }
      const best = open.find((candidate) => this.isBest(candidate));
      if (best && !this.hasPassed(end())) await this.searchUntil(best, end());
    }
    return this.searches;
  }

  private isBest({ homing }: Candidate): boolean {
    const { best } = this.context.standing;
    return best !== null && keyOf(homing) === keyOf(best.homing);
  }

  private isOpen(candidate: Candidate): boolean {
    const { standing } = this.context;
    if (candidate.isDone) return false;
    if (this.isBest(candidate) && !standing.elite.isFull) return true;
    return !standing.conclusion() && !standing.conclusion(candidate.lowerBound);
  }

  private hasPassed({ deadline, work }: Limit): boolean {
    const { progress } = this.context;
    return work - progress.work < 1 || progress.interruption(deadline) !== null;
  }

  /** Under a work budget the clock must decide nothing but the end. */
  private partOf({ deadline, work }: Limit, share: number): Limit {
    const { progress } = this.context;
    if (work < Infinity) return { deadline, work: work - (1 - share) * (work - progress.work) };
    return { deadline: deadline - (1 - share) * (deadline - progress.runtime.now()), work };
  }

  private async searchUntil(candidate: Candidate, { deadline, work }: Limit): Promise<void> {
    if (!this.isOpen(candidate)) return;
    const workLimit = work < Infinity ? Math.max(1, work - this.context.progress.work) : null;
    await this.search(candidate, deadline, workLimit, null);
  }

  private async search(
    candidate: Candidate,
    deadline: number,
    workLimit: number | null,
    recorded: WorkRecord | null,
  ): Promise<void> {
    const { context } = this;
    const compiled = context.compile(candidate.homing, !this.isBest(candidate));
    if (!compiled) return;
    let run: WorkRecord | null = null;
    if ('outcome' in compiled) this.ruleOut(candidate, compiled);
    else run = await this.runAuto(candidate, compiled, deadline, workLimit, recorded);
    this.searches.push({ candidate: this.candidates.indexOf(candidate), workLimit, run });
    this.shareBound();
  }

  private ruleOut(candidate: Candidate, { outcome, reasons }: Refusal): void {
    this.context.standing.noteFaults(reasons);
    candidate.isDone = true;
    // Given the homes, the policy decides the paths, so no other path could be shorter.
    const isProven = outcome === 'INFEASIBLE' || reasons.some(isBeyondTechnologies);
    if (isProven) candidate.lowerBound = Infinity;
  }

  private async runAuto(
    candidate: Candidate,
    compiled: Compiled,
    deadline: number,
    workLimit: number | null,
    recorded: WorkRecord | null,
  ): Promise<WorkRecord> {
    const { context } = this;
    const { standing, progress, options, replay } = context;
    const { homing } = candidate;
    const { problem } = compiled;
    const { best } = standing;
    const isBest = this.isBest(candidate);
    const record =
      replay && (await import('../run/record.js')).parseRecord('AUTO', problem, recorded ?? {});
    const workBefore = progress.work;
    // Its bound holds for these homes only, so the run's progress must not show it.
    const onProgress = ({ work, bestCost }: Progress): void => {
      progress.work = workBefore + work;
      if (bestCost !== null) progress.noteCost(bestCost);
      progress.tick();
    };
    const own = new RunProgress({ ...progress.runtime, onProgress });
    const targetGap = this.isComplete ? options.targetGap : 0;
    const input = {
      problem,
      options: { ...options, workLimit, targetGap },
      warmStart: context.hintFor(homing, compiled),
      progress: own,
      deadline: Math.min(deadline, context.deadline),
      incumbent: best && isBest && 'tunnels' in best.solution ? best.solution : undefined,
      skipsProver: context.isLarge && !this.isComplete,
      isRuledOut: (bound: number) => !isBest && standing.conclusion(bound) !== null,
    };
    const result = await new AutoRun(input, await context.openOn(problem), record).run();

    progress.work = workBefore + own.work;
    const designs = result.plans.map((plan) => {
      const { cost, links } = plan;
      return {
        cost,
        backboneCost: cost - problem.baseCost,
        links,
        homing,
        compiled,
        solution: plan,
      };
    });
    standing.merge('search in full', designs, { ...result, firstCost: own.constructionCost });
    if (designs.length === 0) standing.noteFaults([explainFailure(compiled, result)]);
    if (this.warnings.length === 0) this.warnings.push(...result.warnings);
    candidate.lowerBound = Math.max(candidate.lowerBound, result.lowerBound ?? 0);
    candidate.isDone = result.stoppedBy === 'FINISHED' || result.stoppedBy === 'GAP';
    return result.record;
  }

  private shareBound(): void {
    if (!this.isComplete) return;
    this.context.standing.raiseBound(Math.min(...this.candidates.map((it) => it.lowerBound)));
  }
}

function isBeyondTechnologies({ code }: Finding): boolean {
  return code === 'ACCESS_LINK_TOO_LARGE';
}
