import {
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  parse,
  type DocumentNode,
  type FieldNode,
  type SelectionSetNode,
} from 'graphql';
import { quote } from '../../model/finding.js';
import { Refusal } from '../server/refusal.js';
import type { Limits } from '../server/serverConfig.js';
import { fragmentsOf } from './queryCost.js';

const MOST_TOKENS = 1_000_000;
/** With fragments spread out. */
const MOST_SELECTIONS = 20_000;
/** Validation compares all pairs of the fields that share a name, and of the fragments in a set. */
const MOST_REPEATS = 200;
/** Each error repeats the aliases on its path. */
const LONGEST_ALIAS = 1000;

/**
 * Parses a query, and refuses one of too large a shape. This comes before validation, whose time
 * grows faster than the query does, so it must bear unknown and circular fragments.
 */
export function parseWithinLimits(query: string, limits: Limits): DocumentNode {
  try {
    const document = parse(query, { maxTokens: MOST_TOKENS });
    checkShape(document, limits);
    return document;
  } catch (error) {
    if (error instanceof RangeError) exceeded('The query is nested too deeply to be read.');
    if (!(error instanceof GraphQLError) || error instanceof Refusal) throw error;
    throw Object.assign(new Refusal('GRAPHQL_PARSE_FAILED', error.message), {
      locations: error.locations,
    });
  }
}

function checkShape(document: DocumentNode, limits: Limits): void {
  const fragments = fragmentsOf(document);
  let selections = 0;
  let aliases = 0;

  /** Groups fields by their name in the answer, as execution does. */
  function collect(sets: SelectionSetNode[]): Map<string, FieldNode[]> {
    const groups = new Map<string, FieldNode[]>();
    const spread = new Set<string>();
    // Fragments lengthen the list while it is read.
    for (const set of sets) {
      selections += set.selections.length;
      if (selections > MOST_SELECTIONS) {
        exceeded(`The query has more than ${MOST_SELECTIONS} fields, with its fragments spread.`);
      }
      for (const selection of set.selections) {
        if (selection.kind === Kind.FIELD) addField(groups, selection);
        else if (selection.kind === Kind.INLINE_FRAGMENT) sets.push(selection.selectionSet);
        else if (!spread.has(selection.name.value)) {
          spread.add(selection.name.value);
          const fragment = fragments[selection.name.value];
          if (fragment) sets.push(fragment.selectionSet);
        }
      }
    }
    if (spread.size > MOST_REPEATS) {
      exceeded(`The query spreads more than ${MOST_REPEATS} fragments in one place.`);
    }
    return groups;
  }

  function visit(sets: SelectionSetNode[], depth: number): void {
    if (depth > limits.depth) {
      exceeded(`The query's depth is more than the limit of ${limits.depth} (MORN_MAX_DEPTH).`);
    }
    for (const fields of collect(sets).values()) {
      if (fields.some(({ alias }) => alias) && ++aliases > limits.aliases) {
        exceeded(`The query has more than ${limits.aliases} aliases (MORN_MAX_ALIASES).`);
      }
      const inner = fields.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (inner.length > 0) visit(inner, depth + 1);
    }
  }

  for (const { selectionSet } of document.definitions.filter(isExecutableDefinitionNode)) {
    aliases = 0;
    visit([selectionSet], 1);
  }
}

function addField(groups: Map<string, FieldNode[]>, field: FieldNode): void {
  const name = (field.alias ?? field.name).value;
  if (field.alias && name.length > LONGEST_ALIAS) {
    exceeded(`The alias ${quote(name)} is longer than ${LONGEST_ALIAS} characters.`);
  }
  const group = groups.get(name) ?? [];
  groups.set(name, group);
  if (group.push(field) > MOST_REPEATS) {
    exceeded(`The query asks for ${quote(name)} more than ${MOST_REPEATS} times in one place.`);
  }
}

function exceeded(message: string): never {
  throw new Refusal('LIMIT_EXCEEDED', message);
}
