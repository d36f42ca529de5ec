import { describe, expect, it } from 'vitest';
import { assignLanes } from '../../src/display/map/lanes.js';

const [A, B, C] = [...'ABC'].map((key, at) => ({ key, x: 100 * at, y: 0 }));

describe('assignLanes', () => {
  it('keeps links apart and in one order, whichever way they and their spans run', () => {
    const [first, second] = [
      { key: '1', a: A, b: B },
      { key: '2', a: C, b: B },
    ];
    const { routes } = assignLanes(
      [first, second],
      [
        { start: A, path: [first, second], width: 6 },
        { start: C, path: [second, first], width: 2 },
      ],
    );
    const [eastwards, westwards] = routes;
    expect(eastwards.map(({ from }) => from.x)).toEqual([0, 100]);
    expect(westwards.map(({ from }) => from.x)).toEqual([200, 100]);
    const gaps = [0, 1].map((hop) => eastwards[hop].from.y - westwards[1 - hop].from.y);
    expect(Math.abs(gaps[0])).toBeGreaterThan((6 + 2) / 2);
    expect(gaps[1]).toBeCloseTo(gaps[0]);
  });

  it('gives parallel spans strips of their own', () => {
    const parallel = [
      { key: '1', a: A, b: B },
      { key: '2', a: B, b: A },
    ];
    const { bands } = assignLanes(parallel, [{ start: A, path: [parallel[0]], width: 6 }]);
    const [one, other] = bands.values();
    expect(Math.abs(one.from.y - other.from.y)).toBeGreaterThan((one.width + other.width) / 2);
  });
});
