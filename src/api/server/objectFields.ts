import {
  isIntrospectionType,
  isObjectType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';

/** Every field that a resolver of ours can serve. */
export function objectFields<Context>(
  schema: GraphQLSchema,
): { type: GraphQLObjectType; field: GraphQLField<unknown, Context> }[] {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type))
    .flatMap((type) => Object.values(type.getFields()).map((field) => ({ type, field })));
}
