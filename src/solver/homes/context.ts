/** What the two phases of a search over homes share. */
import type { DocumentLink } from '../../model/design/document.js';
import type { Finding } from '../../model/finding.js';
import type { SolveOptions } from '../../model/solving.js';
import type { HomeChoices, Homing } from '../compile/access/homeChoices.js';
import type { Compiled, Refusal } from '../compile/compiled.js';
import { compileWithHomes } from '../compile/compileWithHomes.js';
import { warmStartLinks } from '../compile/warmStartLinks.js';
import { hasEquipmentLimits } from '../core/equipment.js';
import type { PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import { proveInfeasible } from '../infeasibility/proveInfeasible.js';
import { executorFor } from '../run/inlineExecutor.js';
import { searchSeconds } from '../run/method.js';
import type { RunProgress } from '../run/runProgress.js';
import type { Executor } from '../run/runtime.js';
import type { HomesRecord } from './record.js';
import type { Standing } from './standing.js';

/** Compiling takes about so much work. */
const COMPILING_WORK = { least: 300, perSpanAndNode: 1 };

/** Beyond so many edge nodes, the prover seldom ends a search. */
const MOST_SMALL_NODES = 24;

export class Context {
  /** When searching must stop. It allows for publishing once some homes have been compiled. */
  deadline: number;
  /** Made once there is a problem to make it for. */
  executor: Executor | null = null;
  /** What the policy fixed for any homes that were tried. The bound rests on all of them. */
  fixedByPolicy: Finding | undefined;
  /** Whether other access bundles might have left the backbone more slots or wavelengths. */
  mayLackRoom = false;

  constructor(
    readonly choices: HomeChoices,
    readonly options: SolveOptions,
    readonly progress: RunProgress,
    readonly standing: Standing,
    private readonly warmStart: readonly DocumentLink[] | undefined,
    readonly replay: HomesRecord | null,
  ) {
    this.deadline = replay ? Infinity : progress.began + options.timeLimitSeconds;
  }

  get isLarge(): boolean {
    return this.choices.indexed.edgeNodes.length > MOST_SMALL_NODES;
  }

  /**
   * @param isTested Whether the quick proofs of infeasibility are tried too.
   * @returns Null if the time limit or a cancel ended them. That leaves no trace, so a replay agrees.
   */
  compile(homing: Homing, isTested: boolean): Compiled | Refusal | null {
    const { choices, options, progress } = this;
    const { network, spans } = choices.indexed;
    const { least, perSpanAndNode } = COMPILING_WORK;
    const work = least + perSpanAndNode * spans.length * network.dataNodes.length;
    const compilation = compileWithHomes(network, choices.describe(homing));
    if ('outcome' in compilation) {
      progress.work += work;
      return compilation;
    }
    const { compiled } = compilation;
    if (!this.replay) this.deadline = progress.began + searchSeconds(compiled.problem, options);
    const mustStop = (): boolean => progress.interruptionOfPreparing(this.deadline) !== null;
    const reasons = isTested ? proveInfeasible(compiled, mustStop) : [];
    if (isTested && mustStop()) return null;
    progress.work += work;
    this.fixedByPolicy ??= compiled.caveats.find(({ code }) => code === 'ACCESS_FIXED_BY_POLICY');
    this.mayLackRoom ||= compiled.accessLinks.length > 0 && hasEquipmentLimits(compiled.problem);
    return reasons.length > 0 ? { outcome: 'INFEASIBLE', reasons } : compiled;
  }

  /** The executor, with no jobs, and about this problem. */
  async openOn(problem: Problem): Promise<Executor> {
    await this.executor?.reopen(problem);
    return (this.executor ??= executorFor(problem, this.progress.runtime));
  }

  /** The best design's links without those at routers that these homes close, or the warm start's. */
  hintFor(homing: Homing, compiled: Compiled): readonly PlannedLink[] | null {
    const { best } = this.standing;
    if (!best) return this.warmStart ? warmStartLinks(compiled, this.warmStart) : null;
    const { problem, names, fixedNodes } = compiled;
    const closed = new Set(best.homing.flat());
    for (const home of homing.flat()) closed.delete(home);
    const isClosed = (node: number): boolean =>
      closed.has(node) && !fixedNodes.includes(names.nodes[node]);
    return best.links.filter(({ edge }) => {
      const { a, b, forced, existing } = problem.edges[edge];
      return forced || existing || !(isClosed(a) || isClosed(b));
    });
  }
}
