import {
  Kind,
  parse,
  print,
  printSchema,
  visit,
  type ConstDirectiveNode,
  type GraphQLSchema,
} from 'graphql';
import { ENTITY_KEYS } from './representations.js';

/** The oldest version that has both directives, so that every Federation 2 gateway reads it. */
const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.0", import: ["@key", "@shareable"])';
/** Every Relay subgraph defines these. */
const SHARED_TYPES = ['PageInfo'];

/** What a gateway composes: `schema`, with federation's directives. */
export function subgraphSdl(schema: GraphQLSchema): string {
  const document = visit(parse(printSchema(schema), { noLocation: true }), {
    ObjectTypeDefinition: (type) => ({ ...type, directives: directivesOf(type.name.value) }),
  });
  return `${LINK}\n\n${print(document)}\n`;
}

function directivesOf(type: string): ConstDirectiveNode[] {
  if (SHARED_TYPES.includes(type)) return [directive('shareable')];
  return (ENTITY_KEYS.get(type) ?? []).map((fields) => directive('key', { fields }));
}

function directive(name: string, args: Record<string, string> = {}): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: { kind: Kind.NAME, value: name },
    arguments: Object.entries(args).map(([argument, value]) => ({
      kind: Kind.ARGUMENT,
      name: { kind: Kind.NAME, value: argument },
      value: { kind: Kind.STRING, value },
    })),
  };
}
