/** Requests from outside any component. A fault is thrown. */
import type { AnyVariables, Client, TypedDocumentNode } from 'urql';

/** One fresh answer. */
export async function ask<Result, Variables extends AnyVariables>(
  client: Client,
  query: TypedDocumentNode<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  const { data, error } = await client.query(query, variables, { requestPolicy: 'network-only' });
  if (error) throw error;
  return data!;
}

export async function mutate<Result, Variables extends AnyVariables>(
  client: Client,
  mutation: TypedDocumentNode<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  const { data, error } = await client.mutation(mutation, variables);
  if (error) throw error;
  return data!;
}
