import { readFileSync } from 'node:fs';
import { execute, isEnumType, parse, type GraphQLObjectType } from 'graphql';
import { expect, it } from 'vitest';
import { buildSchema } from '../../src/api/schema.js';
import { KIND, KINDS, SETTINGS } from '../../src/model/inputs/kinds.js';
import { openTestApi } from '../support/api.js';
import { fixture } from '../support/fixtures.js';
import { hasShared, sharedUrl } from '../support/shared.js';

const schema = buildSchema();
const CONTRACT = sharedUrl('contract.graphql');

it('describes every type, field, argument and value', () => {
  const undescribed = Object.values(schema.getTypeMap())
    .filter(({ astNode }) => astNode)
    .flatMap((type) => {
      const members = isEnumType(type)
        ? type.getValues()
        : Object.values(type['getFields']?.() ?? {});
      return [type, ...members, ...members.flatMap((member) => member.args ?? [])];
    })
    .filter(({ description }) => !description);
  expect(undescribed.map(({ name }) => name)).toEqual([]);
});

it("offers every field of the model's inputs, for reading and for writing", () => {
  const fieldsOf = (name: string) =>
    Object.keys((schema.getType(name) as GraphQLObjectType).getFields());
  for (const { typeName, fields } of [SETTINGS, ...KINDS.map((kind) => KIND[kind])]) {
    const others =
      typeName === 'Settings'
        ? []
        : [`Snapshot${typeName}`, `Create${typeName}Input`, `Update${typeName}Input`];
    for (const type of [typeName, `${typeName}Input`, ...others]) {
      expect(fieldsOf(type), type).toEqual(expect.arrayContaining(Object.keys(fields)));
    }
  }
});

it.skipIf(!hasShared)(
  'runs the contract, and replays a timed run after an edit',
  async ({ onTestFinished }) => {
    const api = await openTestApi();
    onTestFinished(() => api.close());
    const document = parse(readFileSync(CONTRACT, 'utf8'));
    const run = async (operationName: string, variableValues) => {
      const contextValue = api.contextFor('tester');
      const { data, errors } = await execute({
        schema,
        document,
        operationName,
        variableValues,
        contextValue,
      });
      expect(errors).toBeUndefined();
      return JSON.parse(JSON.stringify(Object.values(data!)[0]));
    };

    const { network } = await run('Import', {
      key: 'east',
      content: fixture('east_hfm_charge_cap.optmpls'),
    });
    expect(network).toMatchObject({ stations: { totalCount: 58 }, traffic: { totalCount: 38 } });
    const solved = (await run('Solve', { network: network.id, seconds: 4, wait: 50 })).run;
    expect(await run('Run', { id: solved.id })).toEqual(solved);
    const { links } = await run('Links', { design: solved.design.id });
    expect(links.nodes.reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(solved.design.cost);

    const edit = { network: network.id, key: '0', a: 'EDGENDATL', b: 'EDGENDMIN', mbps: 1 };
    expect((await run('SetTraffic', edit)).summary).toEqual({
      created: 0,
      updated: 1,
      deleted: 0,
      unchanged: 0,
    });
    const trace = await run('Trace', { design: solved.design.id });
    expect(trace.stale).toBe(true);
    expect(trace.run.snapshot.traffic.nodes[0]).toMatchObject({
      key: '0',
      committedMbps: 0,
      revision: { version: 1, source: 'import' },
    });

    const replayed = (await run('Replay', { run: solved.id, wait: 50 })).run;
    expect(replayed.design.document).toEqual(solved.design.document);
  },
);
