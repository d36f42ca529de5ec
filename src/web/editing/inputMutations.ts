import { gql, type TypedDocumentNode } from 'urql';
import type { InputKind, RefusalFragment } from '../generated/graphql.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import { capitalised } from '../words/format.js';

type Verb = 'create' | 'update' | 'delete';
type Mutation = TypedDocumentNode<
  { payload: { userErrors: RefusalFragment[] } },
  { input: object }
>;

/** Every kind's mutations have one shape, so they are not written out. A test checks each. */
export function inputMutation(verb: Verb, kind: InputKind): Mutation {
  const subject = kind === 'SETTINGS' ? 'Network' : INPUT_TABLES[kind].typeName;
  const name = capitalised(verb) + subject;
  const type = verb === 'delete' ? 'DeleteInput' : `${name}Input`;
  return gql(`mutation ${name}($input: ${type}!) {
    payload: ${verb}${subject}(input: $input) { userErrors { message } }
  }`);
}
