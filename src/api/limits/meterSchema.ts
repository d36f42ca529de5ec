import { setImmediate } from 'node:timers/promises';
import {
  defaultFieldResolver,
  getNamedType,
  introspectionTypes,
  isLeafType,
  isNullableType,
  isObjectType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import { objectFields } from '../server/objectFields.js';
import type { Budget } from './budget.js';
import { FIELD_WEIGHTS, isList } from './queryCost.js';

type Field = GraphQLField<unknown, { readonly budget?: Budget } | undefined>;
type QueueName = keyof Budget['queues'];

/** These read a whole network, as weighted fields do, but weigh no more than others. */
export const UNWEIGHTED_HEAVY_FIELDS = [
  'NetworkVersion.hash',
  'Snapshot.overrides',
  'Design.overrides',
  'RoadmapPeriod.overrides',
];
/** The fields of a connection that fetch its page. */
const PAGE_FIELDS = ['nodes', 'edges', 'pageInfo'];
const UNBOUNDED_SCALARS = ['String', 'JSON'];

// graphql-js shares these among all schemas, so they are metered once, and may run without a budget.
const INTROSPECTION_FIELDS = introspectionTypes
  .filter(isObjectType)
  .flatMap((type) => Object.values(type.getFields()))
  .concat(SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef);
for (const field of INTROSPECTION_FIELDS as Field[]) meter(field);

/** Charges every field to its request's budget. Changes the schema in place. */
export function meterSchema(schema: GraphQLSchema): void {
  for (const { type, field } of objectFields(schema)) meter(field, queueOf(type.name, field.name));
}

function queueOf(type: string, field: string): QueueName | undefined {
  const isHeavy = FIELD_WEIGHTS.has(field) || UNWEIGHTED_HEAVY_FIELDS.includes(`${type}.${field}`);
  if (isHeavy) return 'heavy';
  return PAGE_FIELDS.includes(field) ? 'page' : undefined;
}

function meter(field: Field, queue?: QueueName): void {
  const resolve = field.resolve ?? defaultFieldResolver;
  const isLeaf = isLeafType(getNamedType(field.type));
  const skip = skipperOf(field);

  function charge(budget: Budget, value: unknown, info: GraphQLResolveInfo): unknown {
    if (!budget.overrun) {
      if (isLeaf || value == null) budget.chargeValue(value, info);
      else budget.chargeObjects(value, info);
    }
    if (budget.overrun && skip) return skip(budget.overrun);
    return !isLeaf && Array.isArray(value) ? budget.inTurns(value, info) : value;
  }

  field.resolve = (source, args, context, info) => {
    const budget = context?.budget;
    if (!budget) return resolve(source, args, context, info);
    const run = (): unknown => {
      if (budget.overrun && skip) return skip(budget.overrun);
      const value = resolve(source, args, context, info);
      if (!isThenable(value)) return charge(budget, value, info);
      const loaded = queue === 'heavy' ? value.then((it) => setImmediate(it)) : value;
      return loaded.then((resolved) => charge(budget, resolved, info));
    };
    // Other requests get their turn before a heavy field is loaded, and before it is counted.
    if (queue === 'heavy') return budget.queues.heavy(() => setImmediate().then(run));
    return queue ? budget.queues.page(run) : run();
  };
}

/**
 * What stands in for a field in an answer that will not be sent; undefined for a small scalar.
 * It never throws: graphql-js would leave the promises of a list's earlier items unhandled.
 */
function skipperOf(field: Field): ((overrun: Error) => unknown) | undefined {
  const type = getNamedType(field.type);
  if (isNullableType(field.type)) return () => null;
  if (isList(field)) return () => [];
  if (!isLeafType(type)) return (overrun) => Promise.reject(overrun);
  return UNBOUNDED_SCALARS.includes(type.name) ? () => '' : undefined;
}

/** Prisma's promises are not instances of Promise. */
function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null)?.then === 'function';
}
