import { readFileSync } from 'node:fs';
import type { Deployment } from './deployment.js';

/** Stores one of test/fixtures under `key`, and returns the network's id. */
export async function importFixture({ request }: Deployment, fixture: string, key: string) {
  const file = new URL(`../../test/fixtures/${fixture}.optmpls`, import.meta.url);
  const { network } = await request(
    `mutation ($key: String!, $content: String!) {
      importNetwork(input: { key: $key, content: $content }) { network { id } userErrors { message } }
    }`,
    { key, content: readFileSync(file, 'utf8') },
  );
  return network.id as string;
}

export async function solve({ request }: Deployment, input: object) {
  const { run } = await request(
    `mutation ($input: SolveInput!) {
      solve(input: $input) { run { id status design { id } } userErrors { message } }
    }`,
    { input },
  );
  return run as { id: string; status: string; design: { id: string } | null };
}

/** Returns the status that the run ends with. */
export async function cancel({ request }: Deployment, runId: string): Promise<string> {
  const { run } = await request(
    `mutation ($runId: ID!) {
      cancelRun(input: { runId: $runId, waitSeconds: 30 }) { run { status } userErrors { message } }
    }`,
    { runId },
  );
  return run.status;
}
