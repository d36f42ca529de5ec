import { readFileSync } from 'node:fs';
import type { Client } from './deployment.js';

/** Stores one of test/fixtures under `key`, and returns the network's id. */
export async function importFixture({ request }: Client, fixture: string, key: string) {
  const file = new URL(`../../test/fixtures/${fixture}.optmpls`, import.meta.url);
  const { network } = await request(
    `mutation ($key: String!, $content: String!) {
      importNetwork(input: { key: $key, content: $content }) { network { id } userErrors { message } }
    }`,
    { key, content: readFileSync(file, 'utf8') },
  );
  return network.id as string;
}

export async function solve({ request }: Client, input: object) {
  const { run } = await request(
    `mutation ($input: SolveInput!) {
      solve(input: $input) { run { id status design { id } } userErrors { message } }
    }`,
    { input },
  );
  return run as { id: string; status: string; design: { id: string } | null };
}

/** Returns the status that the run ends with. */
export async function cancel({ request }: Client, runId: string): Promise<string> {
  const { run } = await request(
    `mutation ($runId: ID!) {
      cancelRun(input: { runId: $runId, waitSeconds: 30 }) { run { status } userErrors { message } }
    }`,
    { runId },
  );
  return run.status;
}

/** The payload of a mutation whose input type is named after it. */
export function mutate({ request }: Client, name: string, input: object, fields = '') {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const query = `mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} userErrors { message } } }`;
  return request(query, { input });
}

export async function createNetwork(client: Client, key: string): Promise<string> {
  return (await mutate(client, 'createNetwork', { key }, 'network { id }')).network.id;
}

/** A ring with a node at each station, and traffic rows for the rest of the inputs. */
export function ringInputs(inputs: number, stations: number) {
  const keyAt = (index: number) => `s${index % stations}`;
  const keys = Array.from({ length: stations }, (_, index) => keyAt(index));
  const neighbours = keys.map((key, index) => ({ key, a: key, b: keyAt(index + 1) }));
  return {
    stations: keys.map((key) => ({ key })),
    transportLinks: neighbours.map((span) => ({ ...span, lengthKm: 20 })),
    dataNodes: keys.map((key) => ({ key, station: key })),
    potentialEdges: neighbours,
    technologies: [{ key: '400G', capacityMbps: 400_000, costPerKm: 1300 }],
    traffic: Array.from({ length: inputs - 4 * stations - 1 }, (_, index) => ({
      key: `t${index}`,
      a: keyAt(index),
      b: keyAt(index + 1 + Math.floor(index / stations)),
      committedMbps: 1 + (index % 7),
    })),
  };
}

/** A study of 16 growth factors by 16 amounts of one row of `ringInputs`: every case differs. */
export async function startLargestStudy(client: Client, networkId: string): Promise<string> {
  const axis = (name: string, overrides: (step: number) => object) => ({
    name,
    values: Array.from({ length: 16 }, (_, step) => ({
      label: `${step}`,
      overrides: overrides(step),
    })),
  });
  const axes = [
    axis('growth', (step) => ({ rules: { growthFactor: 1.1 + step / 10 } })),
    axis('demand', (step) => ({ traffic: [{ key: 't1', committedMbps: 100 + step }] })),
  ];
  return (await mutate(client, 'startStudy', { networkId, axes }, 'study { id }')).study.id;
}
