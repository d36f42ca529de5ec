/** A query's cost: about the number of values in its answer, and more for fields that work hard. */
import {
  getNamedType,
  getNullableType,
  isListType,
  Kind,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { LARGEST_PAGE } from '../resolvers/connection.js';

/** By field name, on whichever type. Any other field weighs 1. */
export const FIELD_WEIGHTS = new Map([
  ['__schema', 50_000],
  ['evaluate', 50_000],
  ['exactModel', 50_000],
  ['integrity', 20_000],
  ['auditBundle', 20_000],
  ['export', 20_000],
  ['template', 20_000],
  ['validation', 10_000],
  ['svg', 10_000],
  ['trace', 10_000],
  ['buildStatus', 2000],
  ['canonicalText', 2000],
  ['changesSince', 2000],
  ['diff', 2000],
  ['inputRows', 2000],
  ['heldRevisions', 2000],
  ['layout', 2000],
  ['document', 2000],
  ['compareDesigns', 2000],
  ['equipment', 2000],
  ['billOfMaterials', 2000],
  ['orderList', 2000],
]);
/** For an `evaluate` that tunes metrics, which is a search. */
const TUNING_WEIGHT = 1_000_000;
const MUTATION_WEIGHT = 1000;
const PAGE_WEIGHT = 10;
/** A guess for a list without pages. Execution counts its real length. */
const UNPAGED_LENGTH = 5;

type Field = GraphQLField<unknown, unknown>;
type Fragments = Record<string, FragmentDefinitionNode | undefined>;

interface Scope {
  readonly schema: GraphQLSchema;
  readonly fragments: Fragments;
  readonly variables: Record<string, unknown>;
  /** Whether the items of lists count. */
  readonly withItems: boolean;
  /** Each fragment's cost by page size, so that nested fragments take linear time. */
  readonly known: Map<string, number>;
}

export function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = Object.create(null) as Fragments;
  for (const definition of definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments[definition.name.value] = definition;
  }
  return fragments;
}

/** The cost of a valid operation if every page is full. `given` are its raw variables. */
export function estimateCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  given: Readonly<Record<string, unknown>>,
): number {
  const variables = Object.fromEntries(
    (operation.variableDefinitions ?? []).map(({ variable: { name }, defaultValue }) => [
      name.value,
      Object.hasOwn(given, name.value)
        ? given[name.value]
        : defaultValue && valueFromASTUntyped(defaultValue),
    ]),
  );
  const fragments = fragmentsOf(document);
  const scope = { schema, fragments, variables, withItems: true, known: new Map() };
  return selectionCost(scope, schema.getRootType(operation.operation), operation.selectionSet);
}

/** The cost of one item of the list that is being resolved, without the items of lists in it. */
export function itemCost({
  schema,
  fragments,
  fieldNodes,
  returnType,
}: GraphQLResolveInfo): number {
  const scope = { schema, fragments, variables: {}, withItems: false, known: new Map() };
  const type = getNamedType(returnType);
  return fieldNodes.reduce((sum, node) => sum + selectionCost(scope, type, node.selectionSet), 0);
}

export function isList(field: Pick<Field, 'type'>): boolean {
  return isListType(getNullableType(field.type));
}

/** `pageSize` is the length of the lists directly inside, if `type` is a connection. */
function selectionCost(
  scope: Scope,
  type: GraphQLNamedType | null | undefined,
  set: SelectionSetNode | undefined,
  pageSize?: number,
): number {
  let cost = 0;
  for (const selection of set?.selections ?? []) {
    if (selection.kind === Kind.FIELD) {
      cost += fieldCost(scope, type, selection, pageSize);
    } else if (selection.kind === Kind.INLINE_FRAGMENT) {
      const narrowed = selection.typeCondition?.name.value;
      const inner = narrowed ? scope.schema.getType(narrowed) : type;
      cost += selectionCost(scope, inner, selection.selectionSet, pageSize);
    } else {
      cost += fragmentCost(scope, selection.name.value, pageSize);
    }
  }
  return cost;
}

function fragmentCost(scope: Scope, name: string, pageSize?: number): number {
  const key = `${name} ${pageSize}`;
  if (!scope.known.has(key)) {
    const { typeCondition, selectionSet } = scope.fragments[name]!;
    const type = scope.schema.getType(typeCondition.name.value);
    scope.known.set(key, selectionCost(scope, type, selectionSet, pageSize));
  }
  return scope.known.get(key)!;
}

function fieldCost(
  scope: Scope,
  parent: GraphQLNamedType | null | undefined,
  node: FieldNode,
  pageSize?: number,
): number {
  const name = node.name.value;
  const field = parent && 'getFields' in parent ? (parent.getFields()[name] as Field) : undefined;
  if (!field) return FIELD_WEIGHTS.get(name) ?? 1;

  const first = firstArgument(scope, field, node);
  const isMutation = parent === scope.schema.getMutationType();
  const weight =
    (tunesMetrics(scope, node) ? TUNING_WEIGHT : FIELD_WEIGHTS.get(name)) ??
    (isMutation ? MUTATION_WEIGHT : first === undefined ? 1 : PAGE_WEIGHT);
  const type = getNamedType(field.type);
  if (!isList(field)) return weight + selectionCost(scope, type, node.selectionSet, first);
  if (!scope.withItems) return weight;
  const length = first ?? representationCount(scope, node) ?? pageSize ?? UNPAGED_LENGTH;
  return weight + length * selectionCost(scope, type, node.selectionSet);
}

/** Undefined for a field without pages. */
function firstArgument(scope: Scope, field: Field, node: FieldNode): number | undefined {
  const definition = field.args.find(({ name }) => name === 'first');
  if (!definition) return undefined;
  const given = givenArgument(scope, node, 'first');
  const first = typeof given === 'number' ? given : (definition.defaultValue as number);
  // A larger page is refused by its own field, with a message that says so.
  return Math.max(0, Math.min(first, LARGEST_PAGE));
}

/** Undefined for any field but the subgraph's `_entities`, which answers each representation. */
function representationCount(scope: Scope, node: FieldNode): number | undefined {
  if (node.name.value !== '_entities') return undefined;
  const given = givenArgument(scope, node, 'representations');
  // GraphQL takes a single value for a list of one.
  return Array.isArray(given) ? given.length : 1;
}

function tunesMetrics(scope: Scope, node: FieldNode): boolean {
  const input = givenArgument(scope, node, 'input') as { tuneMetrics?: unknown } | null | undefined;
  return input?.tuneMetrics === true;
}

function givenArgument({ variables }: Scope, node: FieldNode, wanted: string): unknown {
  const argument = node.arguments?.find(({ name }) => name.value === wanted);
  return argument && valueFromASTUntyped(argument.value, variables);
}
