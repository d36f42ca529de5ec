import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';

import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { networkSchema } from '../../src/formats/json/networkSchema.js';
import { writeNetwork } from '../../src/formats/writeNetwork.js';
import { anyNetwork } from './anyNetwork.js';
import { textOf } from './support.js';

const validate = new Ajv2020({ strict: true }).compile(networkSchema());

test('network.schema.json is current (vitest --update rewrites it)', async () => {
  const options = { ...(await resolveConfig('network.schema.json')), parser: 'json' };
  const text = await format(JSON.stringify(networkSchema()), options);
  await expect(text).toMatchFileSnapshot('../../network.schema.json');
});

test('the schema accepts what we write', async () => {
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
  { technologies: [{ key: 'T', capacityMbps: 1, costPerKm: 1, maxMembers: 1.5 }] },
  { settings: { costBasis: 'MONTHLY' } },
])('the schema rejects %j', (json) => {
  expect(validate(json)).toBe(false);
});
