import { boxAround, type Point } from '../../display/map/geometry.js';
import type { WantedDistance } from './wantedDistances.js';

const ROUNDS = 40;
/** In the last round, the shortest distance is corrected by this fraction of its error. */
const LAST_STEP = 0.05;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * Fills in the missing positions so that the wanted distances hold as well as they can: stress
 * minimisation by stochastic gradient descent. Known positions never move.
 */
export function placeByStress(
  known: readonly (Point | null)[],
  wanted: readonly WantedDistance[],
): Point[] {
  const shortest = wanted.reduce((least, { distance }) => Math.min(least, distance), Infinity);
  const longest = wanted.reduce((most, { distance }) => Math.max(most, distance), 0);
  const points = startOnSpiral(known, longest);
  const nextIndex = indexSequence(wanted.length);
  for (let round = 0; round < ROUNDS; round++) {
    // Distances up to `reach` are corrected in full, and longer ones ever less.
    const reach = longest * ((Math.sqrt(LAST_STEP) * shortest) / longest) ** (round / (ROUNDS - 1));
    for (let left = wanted.length; left > 0; left--) {
      const { station, other, distance } = wanted[nextIndex()];
      const moving = points[station];
      const dx = moving.x - points[other].x;
      const dy = moving.y - points[other].y;
      const now = Math.sqrt(dx * dx + dy * dy);
      if (now === 0) continue;
      const step = (Math.min(1, (reach / distance) ** 2) * (distance - now)) / (2 * now);
      moving.x += step * dx;
      moving.y += step * dy;
    }
  }
  return points;
}

function startOnSpiral(
  known: readonly (Point | null)[],
  radius: number,
): { x: number; y: number }[] {
  const box = boxAround(known.filter((point) => point !== null));
  return known.map((point, at) => {
    const out = radius * Math.sqrt((at + 1) / known.length);
    return {
      x: point?.x ?? (box.minX + box.maxX) / 2 + out * Math.cos(at * GOLDEN_ANGLE),
      y: point?.y ?? (box.minY + box.maxY) / 2 + out * Math.sin(at * GOLDEN_ANGLE),
    };
  });
}

/** Scattered indices below `count`, the same every time (a linear congruential generator). */
function indexSequence(count: number): () => number {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(count * (state / 2 ** 32 + 0.5));
  };
}
