import { describe, expect, it } from 'vitest';
import { compareKeys } from '../../../src/model/inputs/keys.js';
import { applyPatch, buildNetwork, EMPTY_NETWORK } from '../../../src/model/inputs/patch.js';
import { refusalOf, threeRoutes } from '../../support/smallNetworks.js';

const network = threeRoutes();
const faultsOf = (patch) =>
  refusalOf(() => applyPatch(network, patch)).map(({ code, path }) => [code, ...path]);

describe('a patch', () => {
  it('fills in defaults', () => {
    expect(network.dataNodes[0]).toEqual({
      key: 'a',
      station: 'A',
      role: 'EDGE',
      fixed: false,
      routerCost: 0,
      slots: null,
      chassisCost: null,
      homes: [],
      attributes: {},
    });
    expect(buildNetwork({})).toEqual(EMPTY_NETWORK);
  });

  it('keeps omitted fields and rows, and clears a field with null', () => {
    const raised = applyPatch(network, { traffic: [{ key: 't', excessMbps: 5 }] });
    expect(raised.traffic[0]).toMatchObject({ committedMbps: 80, excessMbps: 5 });
    expect(raised.stations[0]).toBe(network.stations[0]);
    expect(applyPatch(raised, { traffic: [{ key: 't', excessMbps: null }] })).toEqual(network);
  });

  it('changes settings one at a time', () => {
    const grown = threeRoutes({ settings: { growthFactor: 2 } }, { settings: { currency: 'EUR' } });
    expect(grown.settings).toEqual({ ...network.settings, growthFactor: 2, currency: 'EUR' });
  });

  it('sorts rows and sets by key bytes', () => {
    const keys = ['\u{1F600}', '\uFF21', 'é', 'a', 'Z', '10', '9', '__proto__'];
    const byBytes = keys.toSorted((left, right) =>
      Buffer.compare(Buffer.from(left), Buffer.from(right)),
    );
    expect(keys.toSorted(compareKeys)).toEqual(byBytes);
    const { stations } = buildNetwork({ stations: keys.map((key) => ({ key })) });
    expect(stations.map(({ key }) => key)).toEqual(byBytes);
    const grouped = threeRoutes({ riskGroups: [{ key: 'g', transportLinks: ['nb', 'ab'] }] });
    expect(grouped.riskGroups[0].transportLinks).toEqual(['ab', 'nb']);
  });

  it('stores no negative zero', () => {
    expect(threeRoutes({ traffic: [{ key: 't', excessMbps: -0 }] }).traffic[0].excessMbps).toBe(0);
  });

  it('reports every fault at once, and changes nothing', () => {
    const patch = {
      settings: { maxUtilization: 2 },
      stations: [{ key: 'X' }, { key: 'X' }],
      traffic: [{ key: 'u', a: 'a', b: 'nowhere', committedMbps: -1 }],
    };
    expect(faultsOf(patch)).toEqual([
      ['INVALID_VALUE', 'settings', 'maxUtilization'],
      ['DUPLICATE_KEY', 'stations', 1, 'key'],
      ['INVALID_VALUE', 'traffic', 0, 'committedMbps'],
      ['UNKNOWN_REFERENCE', 'traffic', 0, 'b'],
    ]);
    expect(network).toEqual(threeRoutes());
  });

  it('does not blame a row for referring to a broken one', () => {
    const patch = {
      stations: [{ key: 'X', latitude: 91, longitude: 0 }],
      dataNodes: [{ key: 'x', station: 'X' }],
    };
    expect(faultsOf(patch)).toEqual([['INVALID_VALUE', 'stations', 0, 'latitude']]);
  });
});

describe('bad values', () => {
  it.each([
    ['transportLinks', 'ab', 'lengthKm', -1],
    ['transportLinks', 'ab', 'lengthKm', NaN],
    ['transportLinks', 'ab', 'lengthKm', Infinity],
    ['transportLinks', 'ab', 'lengthKm', '10'],
    ['transportLinks', 'ab', 'a', 7],
    ['technologies', 'small', 'capacityMbps', 0],
    ['technologies', 'small', 'costPerKm', 1e13],
    ['technologies', 'small', 'family', 'ATM'],
    ['dataNodes', 'a', 'fixed', 'yes'],
    ['riskGroups', 'g', 'transportLinks', 'ab'],
    ['riskGroups', 'g', 'transportLinks', ['ab', 'ab']],
    ['stations', 'A', 'name', 'a\0b'],
    ['stations', 'A', 'name', '\ud800'],
    ['stations', 'A', 'attributes', { floor: 3 }],
    ['stations', 'A', 'attributes', ['floor']],
  ])('refuses %s %s with %s = %j', (kind, key, field, value) => {
    expect(faultsOf({ [kind]: [{ key, [field]: value }] })).toEqual([
      ['INVALID_VALUE', kind, 0, field],
    ]);
  });

  it.each(['', ' A', 'a\0', 'a\nb', 'k'.repeat(201), 5, undefined])('refuses the key %j', (key) => {
    expect(faultsOf({ stations: [{ key }] })).toEqual([['INVALID_KEY', 'stations', 0, 'key']]);
  });

  it('refuses missing, cleared and unknown fields', () => {
    const technologies = [
      { key: 'new', costPerKm: 1, colour: 'red' },
      { key: 'small', costPerKm: null },
    ];
    expect(faultsOf({ technologies })).toEqual([
      ['UNKNOWN_FIELD', 'technologies', 0, 'colour'],
      ['REQUIRED', 'technologies', 0, 'capacityMbps'],
      ['REQUIRED', 'technologies', 1, 'costPerKm'],
    ]);
  });

  it('says where and why', () => {
    const patch = { transportLinks: [{ key: 'ab', lengthKm: -2 }] };
    expect(() => applyPatch(network, patch)).toThrow(
      'In span "ab", lengthKm must be at least 0, not -2.',
    );
  });
});

describe('inconsistent rows', () => {
  const point = (key, soldMbps, neededMbps) => ({ key, soldMbps, neededMbps });
  const access = (key, homes) => ({ key, station: 'M', role: 'ACCESS', homes });
  const built = (key, path) => ({ key, potentialEdge: 'e1', technology: 'small', path });

  it.each([
    ['SELF_LOOP', 'transportLinks', 'b', [{ key: 'ab', b: 'A' }]],
    ['SELF_LOOP', 'potentialEdges', 'b', [{ key: 'e1', b: 'a' }]],
    ['SELF_LOOP', 'traffic', 'b', [{ key: 't', b: 'a' }]],
    ['SELF_LOOP', 'cutPairs', 'b', [{ key: 'p', a: 'ab', b: 'ab' }]],
    ['INVALID_POSITION', 'stations', 'latitude', [{ key: 'A', longitude: 1 }]],
    ['INVALID_POSITION', 'stations', 'x', [{ key: 'A', y: 1 }]],
    ['INVALID_POSITION', 'stations', 'x', [{ key: 'A', x: 1, y: 1, latitude: 1, longitude: 1 }]],
    ['INVALID_HOMES', 'dataNodes', 'homes', [{ key: 'a', homes: ['b'] }]],
    ['INVALID_HOMES', 'dataNodes', 'homes', [access('p', []), access('q', ['p'])]],
    [
      'INVALID_HOMES',
      'dataNodes',
      'homes',
      [{ key: 'c', station: 'N' }, access('p', ['a', 'b', 'c'])],
    ],
    ['INVALID_CURVE', 'excessCurve', 'neededMbps', [point('p', 0, 1)]],
    ['INVALID_CURVE', 'excessCurve', 'soldMbps', [point('p', 5, 1), point('q', 5, 2)]],
    ['FALLING_CURVE', 'excessCurve', 'neededMbps', [point('p', 5, 3), point('q', 6, 2)]],
    ['INVALID_PATH', 'existingLinks', 'path', [built('x', ['am'])]],
    ['INVALID_PATH', 'existingLinks', 'path', [built('x', [])]],
    ['DUPLICATE_LINK', 'existingLinks', 'potentialEdge', [built('x', ['ab']), built('y', ['ab'])]],
  ])('refuses %s in %s at %s', (code, kind, field, rows) => {
    expect(faultsOf({ [kind]: rows })).toEqual([[code, kind, rows.length - 1, field]]);
  });

  it('points at the edit that breaks a row which the patch does not list', () => {
    const withLink = threeRoutes({ existingLinks: [built('x', ['mb', 'am'])] });
    const findings = refusalOf(() =>
      applyPatch(withLink, { dataNodes: [{ key: 'b', station: 'N' }] }),
    );
    expect(findings).toMatchObject([{ code: 'INVALID_PATH', path: ['dataNodes', 0] }]);
  });
});
