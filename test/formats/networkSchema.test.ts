import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { networkSchema } from '../../src/formats/json/networkSchema.js';
import { writeNetwork } from '../../src/formats/writeNetwork.js';
import { anyNetwork } from './anyNetwork.js';
import { textOf } from './support.js';

const published = () =>
  new Ajv2020({ strict: true }).compile(JSON.parse(readFileSync('network.schema.json', 'utf8')));

test('network.schema.json is current (vitest --update rewrites it)', async () => {
  const options = { ...(await resolveConfig('network.schema.json')), parser: 'json' };
  const text = await format(JSON.stringify(networkSchema()), options);
  await expect(text).toMatchFileSnapshot('../../network.schema.json');
});

test('the schema accepts what we write', async () => {
  const validate = published();
  const accepts = fc.asyncProperty(anyNetwork, async (network) => {
    validate(JSON.parse(textOf(await writeNetwork(network, 'JSON'))));
    expect(validate.errors).toBeNull();
  });
  await fc.assert(accepts, { seed: 1, numRuns: 30 });
});

test.each([
  { trafic: [] },
  { stations: [{ name: 'no key' }] },
  { stations: [{ key: 'A', latitude: 91 }] },
  { transportLinks: [{ key: '1', a: 'A', b: 'B' }] },
  { technologies: [{ key: 'T', capacityMbps: 0, costPerKm: 1 }] },
  { settings: { costBasis: 'MONTHLY' } },
])('the schema rejects %j', (json) => {
  expect(published()(json)).toBe(false);
});
