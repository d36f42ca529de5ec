import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import {
  getOperationAST,
  OperationTypeNode,
  validate,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLFormattedError,
} from 'graphql';
import { CloseCode, type ServerOptions, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { ExpiredToken } from '../access/tokenVerifier.js';
import { Budget } from '../limits/budget.js';
import { parseWithinLimits } from '../limits/parseWithinLimits.js';
import type { RequestContext } from './endpoints.js';
import type { Gateway } from './gateway.js';
import { publicErrors, refusalFor } from './publicErrors.js';
import { Refusal } from './refusal.js';
import { logFields, startTrace, type Trace } from './trace.js';

const GOING_AWAY = 1001;
const TRY_AGAIN_LATER = 1013;
const CLOSE_CODES: Partial<Record<Refusal['code'], number>> = {
  UNAUTHENTICATED: CloseCode.Unauthorized,
  FORBIDDEN: CloseCode.Forbidden,
};

interface Operation {
  readonly trace: Trace;
  readonly wanted: AbortController;
  /** Whether the client has said that it no longer wants it. */
  readonly isGivenUp: () => boolean;
  /** A query or a mutation, which draining lets finish. */
  isAwaited: boolean;
}

/** One WebSocket: its credential, and the operations that are open on it. */
export class SocketSession {
  /** By their message, since a client may reuse an id before its operation has ended. */
  private readonly operations = new Map<SubscribePayload, Operation>();
  private readonly trace: Trace;
  /** Set once the credential has been accepted. */
  private headers?: IncomingHttpHeaders;

  constructor(
    private readonly gateway: Gateway,
    private readonly socket: WebSocket,
    private readonly request: IncomingMessage,
  ) {
    this.trace = startTrace(gateway.planner.log);
  }

  get isAdmitted(): boolean {
    return this.headers !== undefined;
  }

  /** graphql-ws's hooks. Ours close the socket themselves, with a code that says why. */
  hooks(): ServerOptions {
    return {
      onConnect: ({ connectionParams }) => this.connect(connectionParams ?? {}),
      onSubscribe: async (context, id, payload) => {
        const isGivenUp = (): boolean => !(id in context.subscriptions);
        const outcome = await this.start(payload, isGivenUp);
        // No other hook hears of a refused operation that the client has given up meanwhile.
        if (Array.isArray(outcome) && isGivenUp()) this.end(payload);
        return outcome;
      },
      onNext: (_context, _id, payload, args, result) => this.present(payload, args, result),
      onError: (_context, _id, payload, errors) => this.fail(payload, errors),
      onComplete: (_context, _id, payload) => this.end(payload),
      onClose: () => [...this.operations.keys()].forEach((payload) => this.end(payload)),
    };
  }

  /** Closes the socket if its credential has lapsed. A quiet socket rides out an outage. */
  async recheck({ failClosed }: { failClosed: boolean }): Promise<void> {
    if (!this.headers) return;
    await this.gateway.authenticator.identify(this.headers).catch((error: unknown) => {
      const refusal = refusalFor(error, this.trace);
      if (failClosed || refusal.code === 'UNAUTHENTICATED') this.close(refusal);
    });
  }

  /** graphql-ws has no hook for a query or a mutation that is given up while it runs. */
  stopGivenUp(): void {
    for (const { wanted, isGivenUp } of this.operations.values()) if (isGivenUp()) wanted.abort();
  }

  closeIfDrained(): void {
    if (this.gateway.isDraining && ![...this.operations.values()].some((open) => open.isAwaited)) {
      this.socket.close(GOING_AWAY, 'The server is stopping');
    }
  }

  private async connect(parameters: Readonly<Record<string, unknown>>): Promise<boolean> {
    const given = parameters.authorization ?? parameters.Authorization;
    const { headers: sent, socket } = this.request;
    const headers = typeof given === 'string' ? { ...sent, authorization: given } : sent;
    try {
      await this.gateway.admit(headers, socket.remoteAddress, this.trace);
      this.headers = headers;
    } catch (error) {
      this.close(refusalFor(error, this.trace));
    }
    return this.isAdmitted;
  }

  private async start(
    payload: SubscribePayload,
    isGivenUp: () => boolean,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const { query, operationName, variables } = payload;
    const { gateway } = this;
    const { schema, config } = gateway;
    const trace = startTrace(gateway.planner.log);
    const open = { trace, wanted: new AbortController(), isGivenUp, isAwaited: true };
    const othersOpen = this.operations.set(payload, open).size - 1;
    try {
      assertRoom(othersOpen, config.limits.socketOperations);
      const caller = await gateway.admit(this.headers!, this.request.socket.remoteAddress, trace);
      const document = parseWithinLimits(query, config.limits);
      const faults = validate(schema, document);
      for (const { extensions } of faults) extensions.code = 'GRAPHQL_VALIDATION_FAILED';
      if (faults.length > 0) return faults;
      const operation = getOperationAST(document, operationName);
      if (!operation) throw new Refusal('BAD_REQUEST', 'operationName must name one operation.');
      gateway.assess(document, operation, variables, trace);
      open.isAwaited = operation.operation !== OperationTypeNode.SUBSCRIPTION;
      const contextValue = gateway.contextFor(caller, trace, open.wanted.signal);
      return { schema, document, operationName, variableValues: variables, contextValue };
    } catch (error) {
      // An error would end the operation. After a close, the client sends it again with a new token.
      if (error instanceof ExpiredToken) this.close(error);
      return [refusalFor(error, trace)];
    }
  }

  /** Nothing is sent on a closed socket, so no event outlives its credential. */
  private async present(
    payload: SubscribePayload,
    args: ExecutionArgs,
    result: ExecutionResult,
  ): Promise<{ data?: ExecutionResult['data']; errors?: GraphQLFormattedError[] }> {
    const context = args.contextValue as RequestContext;
    const { overrun } = context.budget;
    const { data, errors } = overrun ? { data: null, errors: [overrun] } : result;
    context.budget = new Budget(this.gateway.config.limits);
    if (!this.operations.get(payload)?.isAwaited) await this.recheck({ failClosed: true });
    return { data, errors: errors && publicErrors(errors, context.trace) };
  }

  private fail(
    payload: SubscribePayload,
    errors: readonly GraphQLError[],
  ): GraphQLFormattedError[] {
    const { trace } = this.operations.get(payload) ?? { trace: this.trace };
    // graphql-ws wraps what a subscription's stream throws, message and all.
    const causes = errors.map((error) =>
      error.originalError && !error.nodes ? refusalFor(error.originalError, trace) : error,
    );
    const shown = publicErrors(causes, trace);
    this.end(payload);
    return shown;
  }

  private end(payload: SubscribePayload): void {
    const operation = this.operations.get(payload);
    if (!operation) return;
    this.operations.delete(payload);
    operation.wanted.abort();
    this.gateway.metrics.record(operation.trace);
    operation.trace.log.info(logFields(operation.trace), 'socket operation');
    // After graphql-ws has sent the operation's last message.
    setImmediate(() => this.closeIfDrained());
  }

  private close(refusal: Refusal): void {
    const { code } = refusal;
    this.trace.log.info({ actor: this.trace.actor, errors: [code] }, 'socket refused');
    this.socket.close(closeCodeOf(refusal), code);
  }
}

/** graphql-ws's client connects again after 4403, with new `connectionParams`, but never after 4401. */
function closeCodeOf(refusal: Refusal): number {
  if (refusal instanceof ExpiredToken) return CloseCode.Forbidden;
  return CLOSE_CODES[refusal.code] ?? TRY_AGAIN_LATER;
}

function assertRoom(open: number, limit: number): void {
  if (open < limit) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    `A socket may have ${limit} operations open at once (MORN_MAX_SOCKET_OPERATIONS).`,
  );
}
