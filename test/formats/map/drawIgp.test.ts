import { expect, it } from 'vitest';
import { OVERLOAD_BAND } from '../../../src/display/map/utilization.js';
import { drawDesign } from '../../../src/formats/map/drawDesign.js';
import { drawEvaluation } from '../../../src/formats/map/drawEvaluation.js';
import { COLOUR } from '../../../src/formats/map/style.js';
import { traceDesign } from '../../../src/model/design/traceDesign.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { igpReport, igpRing } from '../igpDesign.js';
import { parsedMap } from './parsedMap.js';

const [network, report] = [igpRing(), igpReport()];
const drawTrace = (request) =>
  parsedMap(
    drawDesign(network, report, undefined, { trace: traceDesign(network, report, request) }),
  );
const { traced, untraced, deadLink } = COLOUR;

it('labels links with their metrics, and speaks of no tunnels', () => {
  const { texts } = parsedMap(drawDesign(network, report, 'link:AB'));
  expect(texts.filter((text) => text === '10')).toHaveLength(4);
  expect(texts).toContain('Cut of A – B · 1 link down · highest utilisation 40%');
});

it("draws a row's paths with their shares, in the trace's scenario", () => {
  expect(drawTrace({ traffic: 'AC' }).texts.filter((text) => text === '50%')).toHaveLength(4);
  const { strokes, texts } = drawTrace({ traffic: 'AC', scenario: 'link:AB' });
  expect(strokes('links')).toEqual([deadLink, untraced, traced, traced]);
  expect(texts).toContain('Traffic from A to C · 1 path of 20 km · Cut of A – B');
});

it('draws the traffic on a link', () => {
  const { strokes, texts } = drawTrace({ link: 'BC' });
  expect(strokes('links')).toEqual([untraced, traced, untraced, untraced]);
  expect(texts).toEqual(
    expect.arrayContaining(['Towards C: A → C 20 Mbps', 'Towards B: C → A 20 Mbps']),
  );
});

it('draws evaluated links that do not fit', () => {
  const grown = igpRing({ settings: { growthFactor: 3 } });
  const evaluation = evaluateDesign(grown, report.links, { deadSpans: ['AB'], deadStations: [] });
  const { strokes, texts } = parsedMap(drawEvaluation(grown, evaluation));
  expect(strokes('links').slice(2)).toEqual([OVERLOAD_BAND.colour, OVERLOAD_BAND.colour]);
  expect(texts).toContain('Cut of A – B · 1 link down · highest utilisation 120%');
  expect(texts).toContain('over 100%');
});

it.each([0, 179.5])('draws a span and its link along the route, from longitude %d', (west) => {
  const wrapped = (east) => ((west + east + 540) % 360) - 180;
  const routed = igpRing({
    stations: network.stations.map(({ key, longitude }) => ({
      key,
      longitude: wrapped(longitude),
    })),
    transportLinks: [
      { key: 'AB', route: `LINESTRING (${west} 1, ${wrapped(-1)} 0.5, ${west} 0)` },
      { key: 'CD', route: `LINESTRING (${wrapped(1)} 1, ${wrapped(2)} 0.5, ${wrapped(1)} 0)` },
    ],
  });
  const { strokes, elements } = parsedMap(drawDesign(routed, report));
  const xsOf = (d) =>
    d
      .match(/-?[\d.]+/g)
      .filter((_, at) => at % 2 === 0)
      .map(Number);
  for (const layer of ['fibre', 'links']) {
    const [[a, westBend], , [c, eastBend]] = strokes(layer, 'd').map(xsOf);
    expect((a - westBend) / (c - a)).toBeCloseTo(1, 1);
    expect((eastBend - c) / (c - a)).toBeCloseTo(1, 1);
    expect(westBend).toBeGreaterThan(0);
    expect(eastBend).toBeLessThan(Number(elements[0].attributes.width));
  }
});
