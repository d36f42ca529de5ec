import { describe, expect, it } from 'vitest';
import { networkFor } from '../../../src/model/design/networkFor.js';
import { parseDocument } from '../../../src/model/design/parseDocument.js';
import {
  accessRing,
  documentOf,
  refusalOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
  violationCodes,
} from '../../support/smallNetworks.js';

const plain = documentOf(threeRoutes(), TWO_LINKS);

describe('parseDocument', () => {
  it('takes a published document, and fields that it does not know', () => {
    const document = { ...documentOf(accessRing(), RING_LINKS), note: 'draft' };
    expect(parseDocument(JSON.parse(JSON.stringify(document)))).toEqual(document);
  });

  it('gives the place of every fault', () => {
    const document = {
      ...plain,
      cost: '22',
      rules: { growthFactor: -1, currency: 'EUR' },
      links: [{ potentialEdge: 'e1', technology: 'small', path: [4] }],
      tunnels: JSON.parse('{"__proto__": 7}'),
      scenarios: [{ key: 'link:ab' }],
    };
    const findings = refusalOf(() => parseDocument(document));
    expect(findings.map(({ path }) => path.join('.'))).toEqual([
      'cost',
      'rules.currency',
      'rules.growthFactor',
      'links.0.path.0',
      'tunnels.__proto__',
      'scenarios.0.rerouted',
    ]);
    expect(findings[0].message).toBe(
      'In the design document, at "cost": expected number, received string.',
    );
  });

  it.each([null, [], 'design', 7])('refuses %j', (json) => {
    expect(refusalOf(() => parseDocument(json))).toMatchObject([
      { code: 'INVALID_DOCUMENT', path: [] },
    ]);
  });

  it('says so if the run found no design', () => {
    expect(refusalOf(() => parseDocument({ outcome: 'INFEASIBLE', reasons: [] }))).toMatchObject([
      { code: 'NO_DESIGN' },
    ]);
  });
});

describe('networkFor', () => {
  const file = threeRoutes({ settings: { growthFactor: 2, currency: 'EUR' } });

  it("puts the run's rules and pairs of cuts in place of the file's", () => {
    const solved = threeRoutes({
      settings: { surviveStationFailures: true, currency: 'EUR' },
      cutPairs: [{ key: 'both', a: 'ab', b: 'an' }],
    });
    const document = documentOf(solved, TWO_LINKS);
    expect(violationCodes(file, document)).toContain('WRONG_RULES');
    expect(networkFor(file, document)).toEqual(solved);
  });

  it("keeps the file's if the document states none", () => {
    expect(networkFor(file, plain)).toEqual(file);
  });

  it('refuses a pair of cuts on unknown spans', () => {
    const cutPairs = [{ key: 'both', a: 'ab', b: 'zz' }];
    expect(refusalOf(() => networkFor(file, { ...plain, cutPairs }))).toMatchObject([
      { code: 'UNKNOWN_REFERENCE', path: ['cutPairs', 0, 'b'] },
    ]);
  });
});
