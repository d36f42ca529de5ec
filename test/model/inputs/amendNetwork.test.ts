import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amendedText } from '../../../src/model/amendedText.js';
import { canonicalText } from '../../../src/model/canonical.js';
import { amendNetwork } from '../../../src/model/inputs/amendNetwork.js';
import { diffNetworks, isChanged, pairRows } from '../../../src/model/inputs/diff.js';
import { KIND, KINDS } from '../../../src/model/inputs/kinds.js';
import { neighbourhood } from '../../../src/model/inputs/neighbourhood.js';
import { applyPatch, buildNetwork } from '../../../src/model/inputs/patch.js';
import type { Kind } from '../../../src/model/inputs/types.js';
import { ring } from '../../support/api.js';

const inputs = ring(6);
const accessLink = (key: string, edgeNode: string, path: string[]) => {
  return { key, accessNode: 'A', edgeNode, technology: 'small', path };
};
const network = buildNetwork({
  ...inputs,
  dataNodes: [
    ...inputs.dataNodes,
    { key: 'A', station: 'S3', role: 'ACCESS' },
    { key: '😀 "B"', station: 'S4', role: 'ACCESS', homes: ['N0', 'N5'] },
  ],
  excessCurve: [1, 2, 3].map((at) => ({ key: `c${at}`, soldMbps: at, neededMbps: at })),
  riskGroups: [{ key: 'duct', transportLinks: ['L0', 'L4'] }],
  cutPairs: [{ key: 'pair', a: 'L1', b: 'L5' }],
  existingLinks: [0, 1].map((at) => {
    return { key: `X${at}`, potentialEdge: `E${at}`, technology: 'large', path: [`L${at}`] };
  }),
  existingAccessLinks: [accessLink('a2', 'N2', ['L2']), accessLink('a4', 'N4', ['L3'])],
});

const keyOf = (kind: Kind) =>
  fc.constantFrom(...network[kind]!.map(({ key }) => key), '!', '\uffff');

function valueOf(field) {
  if (field.type === 'reference') return keyOf(field.target);
  if (field.type === 'references') return fc.uniqueArray(keyOf(field.target), { maxLength: 2 });
  return fc.constantFrom(0, 1, 2, 5, null, 'ACCESS', 'EDGE');
}

/** A row as it is, or a copy of it under another key, with a field or two changed. */
const rowOf = (kind: Kind) => {
  const fields = Object.entries(KIND[kind].fields).map(([name, field]) =>
    fc.tuple(fc.constant(name), valueOf(field)),
  );
  return fc
    .tuple(
      fc.constantFrom<object>(...network[kind]!),
      fc.option(keyOf(kind), { freq: 2 }),
      fc.array(fc.oneof(...fields), { maxLength: 2 }),
    )
    .map(([row, key, changes]) => ({
      [kind]: [{ ...row, ...(key && { key }), ...Object.fromEntries(changes) }],
    }));
};
const kind = fc.constantFrom(...KINDS);
const patches = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: kind.chain(rowOf) },
      {
        weight: 2,
        arbitrary: kind.chain((it) => keyOf(it).map((key) => ({ deletions: [{ kind: it, key }] }))),
      },
      kind.map((it) => ({ replace: [it] })),
      fc.constant({ settings: { growthFactor: 2, name: 'Renamed' } }),
    ),
    { minLength: 1, maxLength: 2 },
  )
  .chain((parts) => fc.boolean().map((cascade) => Object.assign({ cascade }, ...parts)));

function outcomeOf<Result>(work: () => Result) {
  try {
    return { result: work() };
  } catch (error) {
    return { findings: error.findings };
  }
}

test('a patch has the same result, text and faults on its neighbourhood as on the whole', () => {
  const text = Buffer.from(canonicalText(network));
  const codes = new Set<string>();
  let accepted = 0;
  const agrees = fc.property(patches, (patch) => {
    const whole = outcomeOf(() => applyPatch(network, patch));
    const amended = outcomeOf(() => amendNetwork(network, patch));
    expect(JSON.stringify(amended)).toBe(JSON.stringify(whole));
    for (const { code } of whole.findings ?? []) codes.add(code);
    if (!amended.result) return;
    accepted++;
    const changes = diffNetworks(network, amended.result);
    expect(changes).toEqual(pairRows(network, whole.result!).filter(isChanged));
    expect(String(Buffer.concat(amendedText(text, changes)))).toBe(canonicalText(whole.result!));
  });
  fc.assert(agrees, { seed: 1, numRuns: 2500 });
  expect(accepted).toBeGreaterThan(500);
  expect([...codes]).toEqual(
    expect.arrayContaining([
      'IN_USE',
      'DUPLICATE_LINK',
      'TOO_MANY_ACCESS_LINKS',
      'INVALID_PATH',
      'INVALID_HOMES',
      'INVALID_ACCESS',
      'FALLING_CURVE',
    ]),
  );
});

test('an edit of traffic looks at its row, its nodes and their stations, and keeps the other lists', () => {
  const patch = { traffic: [{ key: 'T1', committedMbps: 1 }] };
  const part = neighbourhood(network, patch);
  expect(KINDS.flatMap((it) => part[it]!.map(({ key }) => key))).toEqual([
    'S1',
    'S2',
    'N1',
    'N2',
    'T1',
  ]);
  const amended = amendNetwork(network, patch);
  expect(KINDS.filter((it) => amended[it] !== network[it])).toEqual(['traffic']);
});
