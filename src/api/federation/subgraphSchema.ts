import type { GraphQLSchema } from 'graphql';
import { buildSchema } from '../schema.js';

/** A new executable schema, without access rules. */
export function buildSubgraphSchema(): GraphQLSchema {
  return buildSchema();
}
