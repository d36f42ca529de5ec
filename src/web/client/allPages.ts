import type { Client, TypedDocumentNode } from 'urql';
import { graphql } from '../generated/index.js';
import type { NextPageFragment } from '../generated/graphql.js';
import { ask } from './ask.js';

graphql(`
  fragment NextPage on PageInfo {
    hasNextPage
    endCursor
  }
`);

export interface Page<Item> {
  readonly nodes: readonly Item[];
  readonly pageInfo: NextPageFragment;
}

/** Every item of a connection, for a query that takes `$id` and `$after`. */
export async function allPages<Result, Item>(
  client: Client,
  query: TypedDocumentNode<Result, { id: string; after?: string | null }>,
  id: string,
  pick: (result: Result) => Page<Item> | undefined,
): Promise<Item[]> {
  const items: Item[] = [];
  let page: Page<Item> | undefined;
  do {
    page = pick(await ask(client, query, { id, after: page?.pageInfo.endCursor }));
    items.push(...(page?.nodes ?? []));
  } while (page?.pageInfo.hasNextPage);
  return items;
}
