/** Finds the spans that run together, which one digger would cut at once. */
import { append, groupBy } from '../../../model/groupBy.js';
import { PointIndex } from '../geometry/pointIndex.js';
import { lineKm, samplePoints, thinned } from '../geometry/sphere.js';
import type { Piece, Snapping } from './piece.js';

/** A generous `snapKm` must not hide a short stretch of shared road, so this width is tried too. */
const ROAD_KM = 0.1;
const NARROWEST_KM = 0.01;
/** Any two spans are close where they leave a station. To count, they stay so for this many widths. */
const LEAST_WIDTHS = 10;
/** Where lines only cross or fan out, twice the width holds twice the length. */
const LEAST_PARALLEL = 0.75;
const LEAST_SAMPLES = 3;
/** For the whole map. */
const MOST_SAMPLES = 200_000;

/** @returns sets of spans, by position, none of which is part of another. */
export function sharedRoutes(spans: readonly Piece[], snapping: Snapping): number[][] {
  const snapKm = Math.max(snapping.snapKm, NARROWEST_KM);
  const widths = new Set([Math.min(snapKm, ROAD_KM), snapKm]);
  const sets = [...widths].flatMap((widthKm) => setsWithin(spans, widthKm, snapping));
  return largestSets(sets, snapping);
}

/** Tests evenly spaced samples of each span against all the others. */
function setsWithin(
  spans: readonly Piece[],
  widthKm: number,
  { comparisons }: Snapping,
): number[][] {
  const lengths = spans.map(({ points }) => lineKm(points));
  const stepKm = Math.max(2 * widthKm, lengths.reduce((sum, km) => sum + km, 0) / MOST_SAMPLES);
  const samples = spans.map(({ points }, at) =>
    samplePoints(points, Math.max(LEAST_SAMPLES, Math.ceil(lengths[at] / stepKm))),
  );
  const owners = samples.flatMap((points, at) => points.map(() => at));
  const index = new PointIndex(samples.flat(), comparisons);

  function isAlong(span: number, other: number, close: number, near: number): boolean {
    const count = samples[span].length;
    if (close === count)
      return lengths[span] > 2 * widthKm || hasSameEnds(spans[span], spans[other]);
    const closeKm = (lengths[span] * close) / count;
    return (
      close >= LEAST_SAMPLES && closeKm >= LEAST_WIDTHS * widthKm && close >= LEAST_PARALLEL * near
    );
  }

  const companions = new Map<number, number[]>();
  spans.forEach(({ points }, other) => {
    const distances = new Map<number, number>();
    for (const { item, km } of index.along(thinned(points, widthKm / 4), 2 * widthKm)) {
      if (owners[item] !== other) distances.set(item, Math.min(km, distances.get(item) ?? km));
    }
    const nearOf = groupBy(distances.keys(), (sample) => owners[sample]);
    for (const [span, near] of nearOf) {
      const close = near.filter((sample) => distances.get(sample)! <= widthKm);
      if (!isAlong(span, other, close.length, near.length)) continue;
      for (const sample of close) append(companions, sample, other);
    }
  });
  const sets = [...companions].map(([sample, others]) =>
    [owners[sample], ...others].sort((left, right) => left - right),
  );
  return [...new Map(sets.map((set) => [set.join(), set])).values()];
}

function hasSameEnds({ from, to }: Piece, other: Piece): boolean {
  return [from, to].every((site) => site === other.from || site === other.to);
}

function largestSets(sets: number[][], { comparisons }: Snapping): number[][] {
  const keptWith = new Map<number, Set<number>[]>();
  const kept = sets
    .sort((left, right) => right.length - left.length)
    .filter((set) => {
      const larger = keptWith.get(set[0]) ?? [];
      comparisons.spend(larger.length);
      if (larger.some((other) => set.every((span) => other.has(span)))) return false;
      const members = new Set(set);
      for (const span of set) append(keptWith, span, members);
      return true;
    });
  return kept.sort((left, right) => left[0] - right[0]);
}
