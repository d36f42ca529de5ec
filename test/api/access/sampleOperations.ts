import { readFileSync } from 'node:fs';
import {
  buildSchema,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  type GraphQLInputType,
} from 'graphql';

/** The schema without resolvers. */
export const SCHEMA = buildSchema(
  readFileSync(new URL('../../../schema.graphql', import.meta.url), 'utf8'),
);

export const ROOT_FIELDS = (['query', 'mutation', 'subscription'] as const).flatMap((kind) =>
  Object.values(SCHEMA.getRootType(kind as never)!.getFields()).map((field) => ({ kind, field })),
);

type RootField = (typeof ROOT_FIELDS)[number];
type Inputs = readonly { name: string; type: GraphQLInputType }[];

/** A valid operation with each required argument and each id. `textAt` gives the strings and ids. */
export function sampleOperation(
  { kind, field }: RootField,
  textAt: (path: string, isId: boolean) => string,
): string {
  function fields(inputs: Inputs, path: string[]): string {
    return inputs
      .filter(({ type }) => isNonNullType(type) || getNamedType(type).name === 'ID')
      .map(({ name, type }) => `${name}: ${value(type, [...path, name])}`)
      .join(', ');
  }

  function value(wrapped: GraphQLInputType, path: string[]): string {
    const type = getNullableType(wrapped);
    if (isListType(type)) return `[${value(type.ofType, path)}]`;
    if (isInputObjectType(type)) return `{ ${fields(Object.values(type.getFields()), path)} }`;
    if (isEnumType(type)) return type.getValues()[0].name;
    if (type.name === 'Boolean') return 'false';
    if (type.name === 'Int' || type.name === 'Float') return '1';
    return JSON.stringify(textAt(path.join('.'), type.name === 'ID'));
  }

  const args = fields(field.args, []);
  const result = getNamedType(field.type);
  const inner = result.name.endsWith('Payload') ? 'userErrors { code }' : '__typename';
  const selection = isLeafType(result) ? '' : `{ ${inner} }`;
  return `${kind} { ${field.name}${args && `(${args})`} ${selection} }`;
}
