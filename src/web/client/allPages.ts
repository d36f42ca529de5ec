import type { AnyVariables, Client, TypedDocumentNode } from 'urql';
import { graphql } from '../generated/index.js';
import type { NextPageFragment } from '../generated/graphql.js';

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

/** One fresh answer, outside any component. */
export async function ask<Result, Variables extends AnyVariables>(
  client: Client,
  query: TypedDocumentNode<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  const { data, error } = await client.query(query, variables, { requestPolicy: 'network-only' });
  if (error) throw error;
  return data!;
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
