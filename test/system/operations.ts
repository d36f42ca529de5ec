/** The few API calls that the tests of whole processes need. */
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { eventually, type startMornServer } from './mornProcess.js';

export type Server = Awaited<ReturnType<typeof startMornServer>>;

/** No bound closes on it, so a run lasts until its limit. */
export const HARD_NETWORK = readFileSync(
  new URL('../fixtures/east_hfm.optmpls', import.meta.url),
  'utf8',
);

/** About a second of processor time. */
export const BRIEF_RUN = { scheme: 'BASIC_VNS', workLimit: 100_000 };

export async function importHardNetwork(server: Server): Promise<string> {
  const { network } = await server.request(
    `mutation ($content: String!) {
      importNetwork(input: { key: "hard", format: OPTMPLS, content: $content }) {
        network { id }
        userErrors { message }
      }
    }`,
    { content: HARD_NETWORK },
  );
  return network.id;
}

export async function requestRun(
  server: Server,
  networkId: string,
  options: object,
  idempotencyKey: string = randomUUID(),
): Promise<string> {
  const { run } = await server.request(
    `mutation ($input: SolveInput!) { solve(input: $input) { run { id } userErrors { message } } }`,
    {
      input: {
        networkId,
        idempotencyKey,
        options: { threads: 1, timeLimitSeconds: 600, ...options },
      },
    },
  );
  return run.id;
}

export function readRun(server: Server, id: string) {
  return server.request(
    `query ($id: ID!) {
      node(id: $id) {
        ... on Run { status attempts error stoppedBy progress { bestCost } designs { document } }
      }
    }`,
    { id },
  );
}

export function endOfRun(server: Server, id: string) {
  return eventually(async () => {
    const run = await readRun(server, id);
    if (!['QUEUED', 'RUNNING'].includes(run.status)) return run;
    await new Promise((resolve) => setTimeout(resolve, 200));
  });
}
