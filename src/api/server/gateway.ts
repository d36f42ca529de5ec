/** What HTTP and WebSockets share, so that both apply the same access rules and limits. */
import type { IncomingHttpHeaders } from 'node:http';
import type { Planner } from '../../planning/planner.js';
import type { Authenticator } from '../access/authenticator.js';
import { createContext, type Caller } from '../context.js';
import { Budget } from '../limits/budget.js';
import { RateLimit } from '../limits/rateLimit.js';
import { Endpoints, type RequestContext } from './endpoints.js';
import { Metrics } from './metrics.js';
import { Refusal } from './refusal.js';
import { requestTasks } from './requestTasks.js';
import type { ServerConfig } from './serverConfig.js';
import type { Trace } from './trace.js';

export class Gateway extends Endpoints {
  readonly metrics: Metrics;
  private readonly rate: RateLimit;
  private readonly waits = new Set<AbortController>();
  private draining = false;

  constructor(
    planner: Planner,
    readonly config: ServerConfig,
    readonly authenticator: Authenticator,
  ) {
    super(planner, config.limits);
    this.metrics = new Metrics(planner);
    this.rate = new RateLimit(config.limits.requestsPerMinute);
  }

  get isDraining(): boolean {
    return this.draining;
  }

  /** Requests count against their actor, and failed credentials against their address. */
  async admit(headers: IncomingHttpHeaders, address = '', trace: Trace): Promise<Caller> {
    const stranger = `address ${address}`;
    const caller = await this.authenticator.identify(headers).catch(async (error: unknown) => {
      const isRejected = error instanceof Refusal && error.code === 'UNAUTHENTICATED';
      if (isRejected) await this.rate.count(stranger);
      throw error;
    });
    trace.actor = caller.actor;
    await this.rate.count(headers.authorization ? `actor ${caller.actor}` : stranger);
    return caller;
  }

  /** Its transport aborts `wanted` when the operation has ended, or its caller has hung up. */
  contextFor(caller: Caller, trace: Trace, wanted: AbortSignal): RequestContext {
    const wait = new AbortController();
    if (this.draining || wanted.aborted) wait.abort();
    else this.waits.add(wait);
    wanted.addEventListener('abort', () => {
      this.waits.delete(wait);
      wait.abort();
    });
    const run = requestTasks(this.planner, caller, wanted);
    const context = createContext(this.planner, caller, { signal: wait.signal, run });
    return Object.assign(context, { trace, budget: new Budget(this.limits, wanted) });
  }

  /** Makes every operation that waits for a run answer now. */
  drain(): void {
    this.draining = true;
    this.waits.forEach((wait) => wait.abort());
  }
}
