import { graphql } from 'graphql';
import { expect } from 'vitest';
import { createContext } from '../../src/api/context.js';
import { buildSchema } from '../../src/api/schema.js';
import type { Environment } from '../../src/planning/config.js';
import { startWorker } from '../../src/planning/worker/startWorker.js';
import { openTestPlanner } from './database.js';
import { fixture } from './fixtures.js';

/* eslint-disable @typescript-eslint/no-explicit-any */

export const ERRORS = 'userErrors { code message path }';

/** The real schema on a real database, with a worker, and without HTTP. */
export async function openTestApi(env: Environment = {}) {
  const planner = await openTestPlanner(env);
  const worker = await startWorker(planner);
  const schema = buildSchema();
  const contextFor = (actor: string) =>
    createContext(planner, { actor, roles: ['ADMIN'], networkKeys: null });

  /** The reply as a client would parse it. */
  async function request(source: string, variableValues: any = {}, actor = 'tester'): Promise<any> {
    const reply = await graphql({
      schema,
      source,
      variableValues,
      contextValue: contextFor(actor),
    });
    return JSON.parse(JSON.stringify(reply));
  }

  /** The operation's first root field. It must have no top-level errors. */
  async function ask(source: string, variables?: any, actor?: string): Promise<any> {
    const { data, errors } = await request(source, variables, actor);
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  }

  /** A mutation's payload, with its `userErrors`. */
  function attempt(name: string, input: any, fields = '', actor?: string) {
    const [{ type }] = schema.getMutationType()!.getFields()[name].args;
    return ask(
      `mutation ($input: ${type}) { ${name}(input: $input) { ${fields} ${ERRORS} } }`,
      { input },
      actor,
    );
  }

  /** The same for one that must succeed. */
  async function mutate(...args: Parameters<typeof attempt>) {
    const { userErrors, ...payload } = await attempt(...args);
    expect(userErrors).toEqual([]);
    return payload;
  }

  /** Fields of whatever has this id. */
  function read(type: string, id: string, fields: string) {
    return ask(`query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields} } } }`, { id });
  }

  let networks = 0;
  return {
    planner,
    worker,
    schema,
    contextFor,
    request,
    ask,
    attempt,
    mutate,
    read,
    /** A new network with these inputs. Returns its id. */
    async createNetwork(inputs: any = {}): Promise<string> {
      const key = `network-${++networks}`;
      const { network } = await mutate('createNetwork', { key }, 'network { id }');
      await mutate('syncNetwork', { ...inputs, networkId: network.id });
      return network.id;
    },
    async importFixture(name: string): Promise<string> {
      const input = { key: `network-${++networks}`, content: fixture(name), fileName: name };
      return (await mutate('importNetwork', input, 'network { id }')).network.id;
    },
    /** Solves to the end, with the method that starts soonest unless `input.options` says otherwise. */
    async solve(networkId: string, input: any = {}, fields = '') {
      const options = { method: 'THESIS', timeLimitSeconds: 50, ...input.options };
      const selection = `run { id status outcome design { id cost } snapshot { id hash } ${fields} }`;
      return (await mutate('solve', { ...input, networkId, options, waitSeconds: 55 }, selection))
        .run;
    },
    async close() {
      await worker.stop();
      await planner.close();
    },
  };
}

export type TestApi = Awaited<ReturnType<typeof openTestApi>>;

/** A ring of stations S0, S1, …, each with a node N0, N1, …, and traffic between neighbours. */
export function ring(size: number) {
  const each = <Row>(make: (at: number, next: number) => Row) =>
    Array.from({ length: size }, (_, at) => make(at, (at + 1) % size));
  return {
    stations: each((at) => ({ key: `S${at}` })),
    transportLinks: each((at, next) => ({
      key: `L${at}`,
      a: `S${at}`,
      b: `S${next}`,
      lengthKm: 10,
    })),
    dataNodes: each((at) => ({ key: `N${at}`, station: `S${at}` })),
    potentialEdges: each((at, next) => ({ key: `E${at}`, a: `N${at}`, b: `N${next}` })),
    technologies: [
      { key: 'small', capacityMbps: 1000, costPerKm: 1 },
      { key: 'large', capacityMbps: 10_000, costPerKm: 3 },
    ],
    traffic: each((at, next) => ({
      key: `T${at}`,
      a: `N${at}`,
      b: `N${next}`,
      committedMbps: 100,
    })),
  };
}
