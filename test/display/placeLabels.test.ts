import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Box } from '../../src/display/map/geometry.js';
import { placeLabels } from '../../src/display/map/placeLabels.js';

const AREA = { minX: 0, minY: 0, maxX: 200, maxY: 200 };

const overlap = (a: Box, b: Box) =>
  a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;

describe('placeLabels', () => {
  it('never lets a label cover another, cover a marker or leave the map', () => {
    const coordinate = fc.integer({ min: 0, max: 200 });
    const request = fc.record({
      at: fc.record({ x: coordinate, y: coordinate }),
      radius: fc.constant(5),
      text: fc.constantFrom('A', 'Kolobrzeg', '東京'),
      fontSize: fc.constant(12),
      important: fc.boolean(),
    });
    const property = fc.property(
      fc.array(request, { minLength: 20, maxLength: 40 }),
      (requests) => {
        const boxes = placeLabels(requests, [], AREA).map(({ box }) => box);
        const markers = requests.map(({ at: { x, y } }) => ({
          minX: x - 3,
          maxX: x + 3,
          minY: y - 3,
          maxY: y + 3,
        }));
        expect(boxes.length).toBeGreaterThan(10);
        for (const box of boxes) {
          expect([...boxes, ...markers].filter((other) => overlap(box, other))).toEqual([box]);
          expect(
            Math.min(box.minX, box.minY, AREA.maxX - box.maxX, AREA.maxY - box.maxY),
          ).toBeGreaterThanOrEqual(0);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('moves a label off a line', () => {
    const at = { x: 100, y: 100 };
    const line = { from: { x: 0, y: 100 }, to: { x: 200, y: 100 }, width: 6 };
    const [{ box }] = placeLabels(
      [{ at, radius: 5, text: 'Lodz', fontSize: 12, important: true }],
      [line],
      AREA,
    );
    expect(overlap(box, { minX: 0, maxX: 200, minY: 97, maxY: 103 })).toBe(false);
  });

  it('labels only the part of a large map that is in view, and keeps off the lines that cross it', () => {
    const area = { minX: -900_100, minY: 5000, maxX: -899_900, maxY: 5200 };
    const request = (x: number) => {
      return { at: { x, y: 5100 }, radius: 5, text: `At ${x}`, fontSize: 12, important: true };
    };
    const line = { from: { x: -5e6, y: 5100 }, to: { x: 5e6, y: 5100 }, width: 6 };
    const labels = placeLabels([request(-900_000), request(-899_890)], [line], area);
    expect(labels.map(({ text }) => text)).toEqual(['At -900000']);
    expect(overlap(labels[0].box, { ...area, minY: 5097, maxY: 5103 })).toBe(false);
  });
});
