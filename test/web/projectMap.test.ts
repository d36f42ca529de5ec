import { describe, expect, it } from 'vitest';
import { distanceBetween } from '../../src/display/map/geometry.js';
import { middleOf, pointsOf, shifted, thinned, type Line } from '../../src/display/map/line.js';
import { roundedPath } from '../../src/display/map/linkLines.js';
import { Arrows } from '../../src/web/map/arrows.js';
import { projectMap } from '../../src/web/map/projectMap.js';
import { fibreOf, markup } from './render.js';

const AS_IT_IS = { centre: { x: 0, y: 0 }, scale: 1 };
const BENT = fibreOf(
  { A: [0, 0], B: [200, 0], C: [400, 0] },
  {
    AB: [
      [0, 0],
      [0, 100],
      [200, 100],
      [200, 0],
    ],
    BC: undefined,
  },
);
const link = (start: string, ...path: string[]) => ({ start, path, capacityMbps: 1 });
const pixels = (line: Line) =>
  pointsOf(line).map(({ x, y }) => `${Math.round(x) + 0} ${Math.round(y) + 0}`);

describe('tracing the map', () => {
  it('draws a span along its route, with its middle halfway along that', () => {
    const { spans } = projectMap(BENT, [], AS_IT_IS);
    expect(pixels(spans.get('AB')!)).toEqual(['0 0', '0 100', '200 100', '200 0']);
    expect(middleOf(spans.get('AB')!)).toEqual({ x: 100, y: 100 });
    expect(pixels(spans.get('BC')!)).toEqual(['200 0', '400 0']);
  });

  it('takes a link round the bends in the order travelled', () => {
    expect(projectMap(BENT, [link('C', 'BC', 'AB')], AS_IT_IS).links[0]!.route.map(pixels)).toEqual(
      [
        ['400 0', '200 0'],
        ['200 0', '200 100', '0 100', '0 0'],
      ],
    );
  });

  it('leaves out a link that has no length, or leaves the fibre', () => {
    const links = [link('A'), link('A', 'BC'), link('A', 'AB', 'gone')];
    expect(projectMap(BENT, links, AS_IT_IS).links).toEqual([null, null, null]);
  });

  it('keeps the lanes of a bent span apart all the way', () => {
    const { links } = projectMap(BENT, [link('A', 'AB'), link('A', 'AB')], AS_IT_IS);
    const [one, other] = links.map((trace) => pointsOf(trace!.route[0]));
    const gaps = one.map((point, at) => distanceBetween(point, other[at]));
    expect(gaps).toHaveLength(4);
    expect(Math.min(...gaps)).toBeGreaterThan(links[0]!.width);
  });

  it('draws a link between stations in one place', () => {
    const fibre = fibreOf({ A: [5, 5], B: [5, 5] }, { AB: undefined });
    expect(roundedPath(projectMap(fibre, [link('A', 'AB')], AS_IT_IS).links[0]!.route)).toBe(
      'M5 5L5 5',
    );
  });

  it('drops bends that are too fine to see, and does not overshoot a hairpin', () => {
    const from = { x: 0, y: 0 };
    const via = [
      { x: 1, y: 1 },
      { x: 10, y: 0 },
      { x: 19, y: 1 },
    ];
    expect(pixels(thinned({ from, via, to: { x: 20, y: 0 } }, 5))).toEqual(['0 0', '10 0', '20 0']);
    const bend = { x: 100, y: 0 };
    const hairpin = shifted({ from, via: [bend], to: { x: 0, y: 0.01 } }, 3);
    expect(distanceBetween(hairpin.via![0], bend)).toBeLessThan(6);
  });

  it('points an arrow the way that its traffic goes', () => {
    const lines = projectMap(BENT, [link('B', 'BC')], AS_IT_IS).links;
    const drawn = (isForward: boolean) =>
      markup(Arrows, { lines, links: [{ arrows: [{ text: '50%', isForward }] }] });
    expect(drawn(true)).toContain('translate(270,0) rotate(0)');
    expect(drawn(false)).toContain('translate(330,0) rotate(180)');
  });
});
