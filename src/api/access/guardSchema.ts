import {
  defaultFieldResolver,
  getNamedType,
  GraphQLID,
  isInputObjectType,
  type GraphQLFieldResolver,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';
import type { Planner } from '../../planning/planner.js';
import type { Context } from '../context.js';
import { objectFields } from '../server/objectFields.js';
import { authorize } from './authorize.js';
import { FIELD_RULES, type Rule } from './rules.js';

declare module 'graphql' {
  interface GraphQLSchemaExtensions {
    /** Rules for the fields that only this schema has. */
    readonly fieldRules?: Readonly<Record<string, Rule>>;
  }
}

type Path = readonly string[];
type Resolver = GraphQLFieldResolver<unknown, Context>;

/**
 * Puts `authorize` before each field that has a rule or takes an id. Changes the schema in place.
 * @throws Error if a root field has no rule, so that a server with one never starts.
 */
export function guardSchema(schema: GraphQLSchema, planner: Planner): void {
  const subscription = schema.getSubscriptionType();
  const roots = [schema.getQueryType(), schema.getMutationType(), subscription];
  for (const { type, field } of objectFields<Context>(schema)) {
    const name = `${type.name}.${field.name}`;
    const rule = FIELD_RULES[name] ?? schema.extensions.fieldRules?.[name];
    if (!rule && roots.includes(type)) throw new Error(`${name} has no access rule.`);
    const idPaths = pathsToIds(field.args);
    if (!rule && idPaths.length === 0) continue;

    const step = type === subscription ? 'subscribe' : 'resolve';
    const unguarded: Resolver = field[step] ?? defaultFieldResolver;
    field[step] = async (source, args, context, info) => {
      await authorize(planner, context.caller, {
        name,
        roles: rule?.roles ?? null,
        ids: idPaths.flatMap((path) => textsAt(args, path)),
        networkKey: rule?.networkKeyAt && textsAt(args, rule.networkKeyAt)[0],
      });
      return unguarded(source, args, context, info);
    };
  }
}

/** Where ids can stand among arguments, at any depth. No input type may contain itself. */
export function pathsToIds(inputs: readonly { name: string; type: GraphQLInputType }[]): Path[] {
  return inputs.flatMap(({ name, type }) => {
    const named = getNamedType(type);
    if (named === GraphQLID) return [[name]];
    if (!isInputObjectType(named)) return [];
    return pathsToIds(Object.values(named.getFields())).map((path) => [name, ...path]);
  });
}

function textsAt(value: unknown, path: Path): string[] {
  if (value == null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => textsAt(item, path));
  if (path.length === 0) return [value as string];
  return textsAt((value as Record<string, unknown>)[path[0]], path.slice(1));
}
