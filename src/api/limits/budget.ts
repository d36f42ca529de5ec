/** Holds an operation to its cost twice: by an estimate before it runs, and by a count meanwhile. */
import {
  defaultFieldResolver,
  getNamedType,
  isCompositeType,
  type FieldNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { objectFields } from '../server/objectFields.js';
import { Refusal } from '../server/refusal.js';
import { isList, itemCost } from './queryCost.js';

const ADVICE = 'Ask for smaller pages with `first`, or for fewer nested lists.';

export function assertAffordable(estimate: number, limit: number): void {
  if (estimate <= limit) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    `The query's cost is ${estimate}, and the limit is ${limit} (MORN_MAX_COST). ${ADVICE}`,
  );
}

/** Counts one answer. Lists without pages can be far longer than the estimate takes them to be. */
export class Budget {
  private spent = 0;
  private refusal?: Refusal;
  /** Execution hands every item of a list the same array of nodes. */
  private readonly itemCosts = new Map<readonly FieldNode[], number>();

  constructor(private readonly limit: number) {}

  charge<List>(list: List, info: GraphQLResolveInfo): List {
    if (!Array.isArray(list)) return list;
    const cost = this.itemCosts.get(info.fieldNodes) ?? itemCost(info);
    this.itemCosts.set(info.fieldNodes, cost);
    this.spent += list.length * cost;
    if (this.spent <= this.limit) return list;
    throw (this.refusal ??= new Refusal(
      'LIMIT_EXCEEDED',
      `The answer's cost grew past the limit of ${this.limit} (MORN_MAX_COST). ${ADVICE}`,
    ));
  }
}

/** Charges every list of objects to its request's budget. Changes the schema in place. */
export function meterSchema(schema: GraphQLSchema): void {
  for (const { field } of objectFields<{ budget: Budget }>(schema)) {
    if (!isList(field) || !isCompositeType(getNamedType(field.type))) continue;
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (source, args, context, info) => {
      const list: unknown = resolve(source, args, context, info);
      // Prisma's promises are not instances of Promise.
      return typeof (list as Partial<PromiseLike<unknown>> | null)?.then === 'function'
        ? (list as PromiseLike<unknown>).then((items) => context.budget.charge(items, info))
        : context.budget.charge(list, info);
    };
  }
}
