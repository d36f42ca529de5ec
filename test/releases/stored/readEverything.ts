/** Reads every field of every object that a network leads to. The queries derive from a schema. */
import {
  getNamedType,
  isLeafType,
  isRequiredArgument,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import type { Server } from '../../system/operations.js';

/** Worked out afresh from the inputs, and free to improve. */
const DERIVED = ['exactModel', 'svg', 'layout', 'validation'];

/** Other fields that need an argument are look-ups by key, or exports, and are left out. */
const ARGUMENTS = {
  'Network.asOf': '(sequence: 2)',
  'Network.history': '(kind: TRAFFIC, key: "from-c")',
  'Design.riders': '(span: "ab")',
  'Link.load': '(scenario: "link:ab")',
  'Tunnel.route': '(scenario: "link:da")',
};

export type Answers = Record<string, { __typename: string; [field: string]: unknown }>;

/** By id. */
export async function readEverything(
  server: Server,
  schema: GraphQLSchema,
  networkId: string,
): Promise<Answers> {
  const answers: Answers = {};
  // A map's iteration reaches the entries that are added during it.
  const typeNames = new Map([[networkId, 'Network']]);
  for (const [id, name] of typeNames) {
    const fields = selectFields(schema.getType(name) as GraphQLObjectType);
    const query = `query ($id: ID!) { node(id: $id) { __typename ... on ${name} ${fields} } }`;
    answers[id] = await server.request(query, { id });
    noteReferences(answers[id], typeNames);
  }
  return answers;
}

function selectFields(type: GraphQLObjectType): string {
  const fields = Object.values(type.getFields()).map((field) => selectField(type, field));
  return `{ ${fields.join(' ')} }`;
}

/** An object that has an id is read by a query of its own. */
function selectField(
  parent: GraphQLObjectType,
  { name, args, type }: GraphQLField<unknown, unknown>,
): string {
  const given = ARGUMENTS[`${parent.name}.${name}`] ?? '';
  if (DERIVED.includes(name) || (!given && args.some(isRequiredArgument))) return '';
  const result = getNamedType(type);
  if (isLeafType(result)) return name + given;
  const object = result as GraphQLObjectType;
  return `${name}${given} ${'id' in object.getFields() ? '{ __typename id }' : selectFields(object)}`;
}

function noteReferences(value: unknown, typeNames: Map<string, string>): void {
  if (typeof value !== 'object' || value === null) return;
  if ('__typename' in value && 'id' in value) typeNames.set(`${value.id}`, `${value.__typename}`);
  for (const member of Object.values(value)) noteReferences(member, typeNames);
}
