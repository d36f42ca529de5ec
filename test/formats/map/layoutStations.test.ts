import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { distanceBetween } from '../../../src/display/map/geometry.js';
import { layoutStations } from '../../../src/formats/map/layoutStations.js';
import { buildNetwork } from '../../../src/model/inputs/patch.js';
import { ringNetwork, spans } from '../../support/ringNetwork.js';

function placesOf(network: Parameters<typeof layoutStations>[0]) {
  const { positions } = layoutStations(network);
  return Object.fromEntries(positions.map((position) => [position.station, position]));
}

describe('layoutStations', () => {
  it('keeps planar positions, with north at the top', () => {
    const stations = [
      { key: 'A', x: 1, y: 2 },
      { key: 'B', x: 4, y: 7 },
    ];
    expect(layoutStations(buildNetwork({ stations }))).toEqual({
      kind: 'PLANAR',
      bounds: { minX: 1, minY: -7, maxX: 4, maxY: -2 },
      positions: [
        { station: 'A', x: 1, y: -2, computed: false },
        { station: 'B', x: 4, y: -7, computed: false },
      ],
    });
  });

  it('draws a square on the ground as a square, also across the date line', () => {
    // At 60 degrees north, a degree of longitude is half as long as one of latitude.
    const stations = [
      { key: 'corner', latitude: 60, longitude: 179.9 },
      { key: 'east', latitude: 60, longitude: -179.9 },
      { key: 'north', latitude: 60.1, longitude: 179.9 },
    ];
    const { corner, east, north } = placesOf(buildNetwork({ stations }));
    expect(east.x).toBeGreaterThan(corner.x);
    expect((east.x - corner.x) / (corner.y - north.y)).toBeCloseTo(1, 2);
  });

  it('places a station without a position at the scale of the others', () => {
    const { A, B, C } = placesOf(
      buildNetwork({
        stations: [{ key: 'A', x: 0, y: 0 }, { key: 'B' }, { key: 'C', x: 100, y: 0 }],
        transportLinks: spans(5, 'AB', 'BC', 'AC'),
      }),
    );
    expect([A.computed, B.computed, C.computed, A.x, C.x]).toEqual([false, true, false, 0, 100]);
    expect(distanceBetween(A, B) / 100).toBeCloseTo(1, 1);
    expect(distanceBetween(C, B) / 100).toBeCloseTo(1, 1);
  });

  it('opens out a ring that has no positions', () => {
    const { A, B, C, D } = placesOf(ringNetwork());
    expect(layoutStations(ringNetwork()).kind).toBe('COMPUTED');
    expect(distanceBetween(A, C) / distanceBetween(A, B)).toBeCloseTo(Math.SQRT2, 0);
    expect(distanceBetween(B, D) / distanceBetween(A, C)).toBeCloseTo(1, 0);
  });

  it('has nothing to place in an empty network', () => {
    expect(layoutStations(buildNetwork({})).bounds).toEqual({ minX: 0, minY: 0, maxX: 0, maxY: 0 });
  });

  it('gives any mixture of positions, islands and lengths the same finite, separate places', () => {
    const position = fc.oneof(
      fc.constant({}),
      fc.record({ x: fc.integer({ min: -9, max: 9 }), y: fc.integer({ min: -9, max: 9 }) }),
      fc.record({
        latitude: fc.constantFrom(-90, 0, 45, 90),
        longitude: fc.integer({ min: -180, max: 180 }),
      }),
    );
    const span = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom(0, 1, 40, 1e6));
    const property = fc.property(
      fc.array(position, { minLength: 1, maxLength: 8 }),
      fc.array(span),
      (places, ends) => {
        const network = buildNetwork({
          stations: places.map((place, at) => ({ key: `${at}`, ...place })),
          transportLinks: ends
            .map(([a, b, lengthKm], at) => ({
              key: `${at}`,
              a: `${a % places.length}`,
              b: `${b % places.length}`,
              lengthKm,
            }))
            .filter(({ a, b }) => a !== b),
        });
        const { positions } = layoutStations(network);
        expect(layoutStations(network).positions).toEqual(positions);
        for (const one of positions) {
          expect(Number.isFinite(one.x + one.y)).toBe(true);
          const sharing = positions.filter((other) => distanceBetween(one, other) === 0);
          if (one.computed) expect(sharing).toEqual([one]);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
