/** A request with a large body is read, checked and answered on a task thread. */
import { getNamedType, isInputObjectType, TypeInfo, visit, visitWithTypeInfo } from 'graphql';
import type { DocumentNode, GraphQLArgument, GraphQLSchema } from 'graphql';
import type { Planner } from '../../planning/planner.js';
import { inline } from '../../planning/tasks/runTask.js';
import { createContext, type Caller } from '../context.js';
import { Budget } from '../limits/budget.js';
import { Endpoints } from './endpoints.js';
import type { HttpAnswer } from './httpAnswer.js';
import { HttpExecutor, type HttpRequest } from './httpExecutor.js';
import type { Limits } from './serverConfig.js';
import { startTrace, type Trace } from './trace.js';

export const TASKS = {
  answerLargeRequest: (): Promise<{ answerLargeRequest: typeof answerLargeRequest }> =>
    Promise.resolve({ answerLargeRequest }),
};

interface Answered {
  /** Null if the request may wait for a run, which should not hold a thread. */
  readonly answer: HttpAnswer | null;
  readonly learnt: Pick<Trace, 'operationName' | 'field' | 'cost' | 'errorCodes'>;
}

/** A larger request would hold up the main thread for longer than its wait matters here. */
const MOST_BYTES_TO_HAND_BACK = 2 ** 21;
/** Of a task's time. Such a request then answers with its run as it is. */
const WAIT_SHARE = 0.9;

let kept: { readonly identity: string; readonly executor: HttpExecutor } | undefined;

async function answerLargeRequest(
  planner: Planner,
  request: HttpRequest,
  limits: Limits,
  caller: Caller,
  requestId: string,
): Promise<Answered> {
  const identity = JSON.stringify(limits);
  if (kept?.identity !== identity || kept.executor.endpoints.planner.db !== planner.db) {
    kept = { identity, executor: new HttpExecutor(new Endpoints(planner, limits)) };
  }
  const { executor } = kept;
  const trace = startTrace(planner.log, requestId);
  const signal = AbortSignal.timeout(Math.floor(planner.config.tasks.seconds * 1000 * WAIT_SHARE));
  const context = createContext(planner, caller, { signal, run: inline(planner) });
  const declines = (document: DocumentNode): boolean =>
    request.body!.length <= MOST_BYTES_TO_HAND_BACK &&
    mayWait(executor.endpoints.schemaAt(request.endpoint), document);
  const answer = await executor.answer(
    request,
    { ...context, trace, budget: new Budget(limits) },
    declines,
  );
  const { operationName, field, cost, errorCodes } = trace;
  return { answer, learnt: { operationName, field, cost, errorCodes } };
}

function mayWait(schema: GraphQLSchema, document: DocumentNode): boolean {
  const types = new TypeInfo(schema);
  let found = false;
  const Field = (): void => void (found ||= !!types.getFieldDef()?.args.some(takesWait));
  visit(document, visitWithTypeInfo(types, { Field }));
  return found;
}

function takesWait({ type }: GraphQLArgument): boolean {
  const input = getNamedType(type);
  return isInputObjectType(input) && 'waitSeconds' in input.getFields();
}
