import type { TypedDocumentString } from './generated/graphql.js';

const { MORN_URL = 'http://127.0.0.1:4000', MORN_KEY } = process.env;

/** The generated document types both the variables and the result. */
export async function request<Result, Variables>(
  document: TypedDocumentString<Result, Variables>,
  variables: Variables,
): Promise<Result> {
  const response = await fetch(new URL('/graphql', MORN_URL), {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(MORN_KEY && { authorization: `Bearer ${MORN_KEY}` }),
    },
    body: JSON.stringify({ query: document.toString(), variables }),
  });
  const { data, errors } = (await response.json()) as {
    data: Result;
    errors?: { message: string }[];
  };
  if (errors) fail(errors);
  return data;
}

export function fail(errors: readonly { message: string }[]): never {
  for (const { message } of errors) console.error(message);
  process.exit(1);
}
