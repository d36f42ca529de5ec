import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KINDS } from '../../../src/model/inputs/kinds.js';
import { applyPatch, buildNetwork } from '../../../src/model/inputs/patch.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import { refusalOf, threeRoutes } from '../../support/smallNetworks.js';

const network = threeRoutes({
  dataNodes: [{ key: 'p', station: 'N', role: 'ACCESS', homes: ['a', 'b'] }],
  riskGroups: [{ key: 'duct', transportLinks: ['ab', 'am'] }],
  cutPairs: [{ key: 'pair', a: 'mb', b: 'nb' }],
  existingLinks: [{ key: 'x', potentialEdge: 'e1', technology: 'small', path: ['am', 'mb'] }],
});
const keysOf = (rows) => rows.map(({ key }) => key);

it('deletes an unused row, and passes over one that is not there', () => {
  const deletions = ['e2', 'missing'].map((key) => ({ kind: 'potentialEdges' as const, key }));
  expect(keysOf(applyPatch(network, { deletions }).potentialEdges)).toEqual(['e1', 'e3']);
});

it('refuses to delete what is in use, and names its users', () => {
  const deletions = [{ kind: 'transportLinks' as const, key: 'am' }];
  expect(refusalOf(() => applyPatch(network, { deletions }))).toEqual([
    {
      code: 'IN_USE',
      message:
        'Cannot delete span "am": it is used by risk group "duct", existing link "x". Delete those first, or ask to cascade.',
      path: ['deletions', 0],
      inputs: [
        { kind: 'riskGroups', key: 'duct' },
        { kind: 'existingLinks', key: 'x' },
      ],
    },
  ]);
});

it('deletes a row whose users the same patch deletes or turns away', () => {
  const after = applyPatch(network, {
    deletions: [
      { kind: 'transportLinks', key: 'am' },
      { kind: 'existingLinks', key: 'x' },
    ],
    riskGroups: [{ key: 'duct', transportLinks: ['ab'] }],
  });
  expect(keysOf(after.transportLinks)).toEqual(['ab', 'an', 'mb', 'nb']);
});

it('cascades through every kind, and only trims sets', () => {
  const after = applyPatch(network, { deletions: [{ kind: 'stations', key: 'B' }], cascade: true });
  expect(keysOf(after.transportLinks)).toEqual(['am', 'an']);
  expect(after.dataNodes).toMatchObject([{ key: 'a' }, { key: 'p', homes: ['a'] }]);
  expect(after.riskGroups).toMatchObject([{ key: 'duct', transportLinks: ['am'] }]);
  expect(after).toMatchObject({ potentialEdges: [], traffic: [], cutPairs: [], existingLinks: [] });
});

it('replaces a whole kind with the listed rows', () => {
  const patch = { replace: ['technologies' as const], technologies: [{ key: 'large' }] };
  expect(refusalOf(() => applyPatch(network, patch))).toMatchObject([
    { code: 'IN_USE', path: ['technologies'] },
  ]);
  expect(applyPatch(network, { ...patch, cascade: true })).toMatchObject({
    technologies: [{ key: 'large', capacityMbps: 400 }],
    existingLinks: [],
  });
});

it('refuses to write a row and delete it or what it refers to', () => {
  const findings = refusalOf(() =>
    applyPatch(network, {
      traffic: [{ key: 't' }],
      deletions: [
        { kind: 'traffic', key: 't' },
        { kind: 'dataNodes', key: 'b' },
      ],
      cascade: true,
    }),
  );
  expect(findings).toMatchObject([
    { code: 'DUPLICATE_KEY', path: ['deletions', 0] },
    { code: 'UNKNOWN_REFERENCE', path: ['traffic', 0, 'b'] },
  ]);
});

it('leaves a valid network after any cascade', () => {
  const property = fc.property(randomNetwork({ features: true }), fc.nat(), (before, choice) => {
    const inputs = KINDS.flatMap((kind) => before[kind].map(({ key }) => ({ kind, key })));
    const { kind, key } = inputs[choice % inputs.length];
    const after = applyPatch(before, { deletions: [{ kind, key }], cascade: true });
    expect(keysOf(after[kind])).not.toContain(key);
    expect(buildNetwork(after)).toEqual(after);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
