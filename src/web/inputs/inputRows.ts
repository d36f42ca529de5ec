import type { Client } from 'urql';
import { ask } from '../client/ask.js';
import type { InputRowFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { withQuery } from '../paths.js';
import type { InputRef } from './inputTables.js';

graphql(`
  fragment InputRow on InputRow {
    kind
    key
    values
    stations
    spans
    revision {
      version
      override
      ...Written
    }
    current {
      after
    }
  }
`);

export const INPUT_ROWS = graphql(`
  query InputRows(
    $id: ID!
    $kinds: [InputKind!]!
    $key: String
    $words: String
    $stations: [String!]
    $spans: [String!]
    $first: Int! = 50
    $after: String
  ) {
    inputRows(
      inputsId: $id
      kinds: $kinds
      key: $key
      words: $words
      stations: $stations
      spans: $spans
      first: $first
      after: $after
    ) {
      totalCount
      pageInfo {
        ...NextPage
      }
      nodes {
        ...InputRow
      }
    }
  }
`);

export type Values = Readonly<Record<string, unknown>>;

export function valuesOf({ values }: Pick<InputRowFragment, 'values'>): Values {
  return values as Values;
}

/** Null if the network has no such input. */
export async function loadInput(
  client: Client,
  id: string,
  { kind, key }: InputRef,
): Promise<InputRowFragment | null> {
  return (
    (await ask(client, INPUT_ROWS, { id, kinds: [kind], key, first: 1 })).inputRows.nodes.at(0) ??
    null
  );
}

/** Its place on the map at `mapPath`. Null if it has none. */
export function placePath(mapPath: string, { stations, spans }: InputRowFragment): string | null {
  if (spans.length > 0) return withQuery(mapPath, { span: spans });
  return stations.length > 0 ? withQuery(mapPath, { station: stations }) : null;
}
