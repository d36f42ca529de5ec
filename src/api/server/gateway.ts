/** What HTTP and WebSockets share, so that both apply the same access rules and limits. */
import type { IncomingHttpHeaders } from 'node:http';
import { Kind, type DocumentNode, type GraphQLSchema, type OperationDefinitionNode } from 'graphql';
import type { Planner } from '../../planning/planner.js';
import type { Authenticator } from '../access/authenticator.js';
import { guardSchema } from '../access/guardSchema.js';
import { assertAffordable, Budget } from '../limits/budget.js';
import { meterSchema } from '../limits/meterSchema.js';
import { estimateCost } from '../limits/queryCost.js';
import { RateLimit } from '../limits/rateLimit.js';
import { createContext, type Caller, type Context } from '../context.js';
import { buildSchema } from '../schema.js';
import { Metrics } from './metrics.js';
import { Refusal } from './refusal.js';
import type { ServerConfig } from './serverConfig.js';
import type { Trace } from './trace.js';

export type RequestContext = Context & { readonly trace: Trace; budget: Budget };

const LONGEST_LOGGED_NAME = 100;

export class Gateway {
  readonly schema: GraphQLSchema;
  readonly metrics: Metrics;
  private readonly rate: RateLimit;
  private readonly waits = new Set<AbortController>();
  private draining = false;

  constructor(
    readonly planner: Planner,
    readonly config: ServerConfig,
    readonly authenticator: Authenticator,
  ) {
    this.schema = this.protect(buildSchema());
    this.metrics = new Metrics(planner);
    this.rate = new RateLimit(config.limits.requestsPerMinute);
  }

  get isDraining(): boolean {
    return this.draining;
  }

  /** Puts the access rules and the limits on a schema. */
  protect(schema: GraphQLSchema): GraphQLSchema {
    guardSchema(schema, this.planner);
    meterSchema(schema);
    return schema;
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

  /** Refuses a valid operation that costs too much, and notes in the trace what it is. */
  assess(
    document: DocumentNode,
    operation: OperationDefinitionNode,
    variables: Readonly<Record<string, unknown>> | null | undefined,
    trace: Trace,
    schema = this.schema,
  ): void {
    const [first] = operation.selectionSet.selections;
    const root = schema.getRootType(operation.operation)!.name;
    trace.field = first.kind === Kind.FIELD ? `${root}.${first.name.value}` : root;
    trace.operationName = operation.name?.value.slice(0, LONGEST_LOGGED_NAME);
    trace.cost = estimateCost(schema, document, operation, variables ?? {});
    assertAffordable(trace.cost, this.config.limits.cost);
  }

  /** The operation waits for runs until `wait` aborts, which its transport or `drain` does. */
  contextFor(caller: Caller, trace: Trace, wait: AbortController): RequestContext {
    if (this.draining) wait.abort();
    if (!wait.signal.aborted) this.waits.add(wait);
    wait.signal.addEventListener('abort', () => this.waits.delete(wait));
    const budget = new Budget(this.config.limits);
    return Object.assign(createContext(this.planner, caller, wait.signal), { trace, budget });
  }

  /** Makes every operation that waits for a run answer now. */
  drain(): void {
    this.draining = true;
    this.waits.forEach((wait) => wait.abort());
  }
}
