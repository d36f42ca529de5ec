import type { Draw } from './draws.js';

interface PlaceName {
  readonly name: string;
  /** Its first letters, such as `VEL`. */
  readonly code: string;
}

const STEMS = [...'BDFGJLMNPRSTVWZ'].flatMap((first) =>
  [...'aeiou'].flatMap((vowel) => [...'lnrv'].map((last) => first + vowel + last)),
);
const ENDINGS = ['avik', 'esund', 'omere', 'ithe', 'uvia', 'enholt', 'oria', 'aster', 'quay'];

/** Invented names with distinct codes. Once the stems run out, they return with a number. */
export function placeNames(count: number, draw: Draw): PlaceName[] {
  const stems = STEMS.map((stem) => ({ stem, rank: draw() })).sort(
    (left, right) => left.rank - right.rank,
  );
  return Array.from({ length: count }, (_, at) => {
    const { stem } = stems[at % stems.length];
    const round = at < stems.length ? '' : 1 + Math.floor(at / stems.length);
    const ending = ENDINGS[Math.floor(draw() * ENDINGS.length)];
    return { name: `${stem}${ending} ${round}`.trim(), code: stem.toUpperCase() + round };
  });
}
