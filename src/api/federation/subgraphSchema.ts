/** The API as an Apollo Federation 2 subgraph. */
import {
  assertObjectType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  GraphQLUnionType,
  type GraphQLFieldConfigMap,
} from 'graphql';
import { FIELD_RULES, type Rule } from '../access/rules.js';
import type { Context } from '../context.js';
import { buildSchema } from '../schema.js';
import { findEntities } from './findEntities.js';
import { ENTITY_KEYS } from './representations.js';
import { subgraphSdl } from './subgraphSdl.js';

type Fields = GraphQLFieldConfigMap<unknown, Context>;

const SUBGRAPH_RULES: Readonly<Record<string, Rule>> = {
  'Query.mornNode': FIELD_RULES['Query.node'],
  // Its resolver checks the network of each representation.
  'Query._entities': FIELD_RULES['Query.node'],
  // Like introspection.
  'Query._service': { roles: null },
};

/** A new executable schema, without access rules. */
export function buildSubgraphSchema(): GraphQLSchema {
  const api = buildSchema();
  // A gateway sends a root field to one subgraph, so a shared `node` would miss the others' ids.
  const { node, ...others } = api.getQueryType()!.toConfig().fields as Fields;
  const fields = { mornNode: node, ...others };
  let sdl: string | undefined;
  return subgraphOf(api, {
    ...fields,
    _service: serviceField(() => (sdl ??= subgraphSdl(subgraphOf(api, fields)))),
    _entities: entitiesField(api),
  });
}

/** `api` with these queries, and without subscriptions, which HTTP does not carry. */
function subgraphOf(api: GraphQLSchema, fields: Fields): GraphQLSchema {
  const { query, subscription, types, ...config } = api.toConfig();
  return new GraphQLSchema({
    ...config,
    query: new GraphQLObjectType({ ...query!.toConfig(), fields }),
    types: types.filter((type) => type !== query && type !== subscription),
    extensions: { fieldRules: SUBGRAPH_RULES },
  });
}

function serviceField(sdl: () => string): Fields[string] {
  const service = new GraphQLObjectType({
    name: '_Service',
    fields: { sdl: { type: new GraphQLNonNull(GraphQLString), resolve: sdl } },
  });
  return { type: new GraphQLNonNull(service), resolve: () => ({}) };
}

function entitiesField(api: GraphQLSchema): Fields[string] {
  const types = [...ENTITY_KEYS.keys()].map((name) => assertObjectType(api.getType(name)));
  const entity = new GraphQLUnionType({ name: '_Entity', types });
  const representation = new GraphQLNonNull(new GraphQLScalarType({ name: '_Any' }));
  return {
    type: new GraphQLNonNull(new GraphQLList(entity)),
    args: { representations: { type: new GraphQLNonNull(new GraphQLList(representation)) } },
    resolve: (_root, { representations }: { representations: unknown[] }, context) =>
      findEntities(context, representations),
  };
}
