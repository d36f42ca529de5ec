import { describe, expect, it } from 'vitest';
import { UTILIZATION_BANDS } from '../../../src/display/map/utilization.js';
import { drawDesign } from '../../../src/formats/map/drawDesign.js';
import { COLOUR } from '../../../src/formats/map/style.js';
import type { NetworkPatch } from '../../../src/model/inputs/patch.js';
import { verifyDesign } from '../../../src/model/verify/verifyDesign.js';
import { ringNetwork } from '../../support/ringNetwork.js';
import { parsedMap } from './parsedMap.js';

const LIGHT = UTILIZATION_BANDS[0].colour;
const AT_40_PERCENT = UTILIZATION_BANDS[1].colour;

/** The ring, with a link four times the size from D to A, drawn and parsed. */
function drawRing(patch: NetworkPatch, scenario?: string) {
  const network = ringNetwork(
    { technologies: [{ key: 'huge', capacityMbps: 400, costPerKm: 2 }] },
    patch,
  );
  const verdict = verifyDesign(network, {
    outcome: 'FEASIBLE',
    cost: 50,
    links: ['AB', 'BC', 'CD', 'DA'].map((key) => ({
      potentialEdge: key,
      technology: key === 'DA' ? 'huge' : 'big',
      path: [key],
    })),
    tunnels: { AC: ['AB', 'BC'] },
    scenarios: ['link:AB', 'link:BC'].map((key) => ({ key, rerouted: { AC: ['DA', 'CD'] } })),
  });
  if (!verdict.valid) throw new Error(JSON.stringify(verdict.violations));
  return parsedMap(drawDesign(network, verdict.report, scenario));
}

describe('drawDesign', () => {
  it('sizes links by capacity and colours them by their worst case', () => {
    const { strokes, texts } = drawRing({});
    expect(strokes('links')).toEqual([AT_40_PERCENT, AT_40_PERCENT, AT_40_PERCENT, LIGHT]);
    expect(strokes('links', 'stroke-width')).toEqual(['3', '3', '3', '6']);
    expect(texts).toEqual(expect.arrayContaining(['A', 'B', 'C', 'D', '100 Mbps', '400 Mbps']));
    expect(texts).not.toContain('Link down');
  });

  it('shows what a cut takes down, and the loads after it', () => {
    const { strokes, texts } = drawRing({}, 'link:AB');
    expect(strokes('fibre')).toEqual([COLOUR.failure, COLOUR.fibre, COLOUR.fibre, COLOUR.fibre]);
    expect(strokes('links')).toEqual([COLOUR.deadLink, LIGHT, AT_40_PERCENT, LIGHT]);
    expect(texts).toContain(
      'Cut of A – B · 1 link down · 1 tunnel moved · highest utilisation 40%',
    );
  });

  it('states the cost with its currency and basis', () => {
    const { texts } = drawRing({
      settings: { name: 'Ring', currency: 'EUR', costBasis: 'YEARLY' },
    });
    expect(texts).toEqual(expect.arrayContaining(['Ring', '50.00 EUR', 'a year']));
  });

  it('keeps markup in names as text', () => {
    const name = `<img src=x onerror="a('&')">`;
    const { elements, texts } = drawRing({
      settings: { name: `]]>\uFFFF${name}` },
      stations: [{ key: 'A', name }],
    });
    expect(elements.map((element) => element.name)).not.toContain('img');
    expect(texts).toContain(name);
  });

  it('draws stations that all share one position', () => {
    const { strokes } = drawRing({ stations: [...'ABCD'].map((key) => ({ key, x: 3, y: 3 })) });
    expect(strokes('links', 'd').join('')).toMatch(/^[ML\d. ]+$/);
  });

  it('refuses a scenario that the design does not have', () => {
    expect(() => drawRing({}, 'link:XY')).toThrow('The design has no scenario "link:XY".');
  });
});
