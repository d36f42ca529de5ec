/** The least fibre that joins a station to others. The solver has its own paths, on purpose. */
import { append } from '../groupBy.js';
import type { TransportLink } from '../inputs/types.js';

/** Differences below this are rounding, and following them could cycle. */
const LEAST_GAIN_KM = 1e-9;

interface Arc {
  readonly from: string;
  readonly to: string;
  readonly km: number;
  /** How many more paths may take it. */
  room: number;
  /** Takes a path off it again. */
  reverse?: Arc;
}

/**
 * The least total length of one path from `source` to each target; Infinity if there are none.
 * @param roomOf How many of the paths may use a span.
 */
export function shortestFibreKm(
  spans: readonly TransportLink[],
  roomOf: (span: string) => number,
  source: string,
  targets: readonly string[],
): number {
  const arcsFrom = new Map<string, Arc[]>();
  const addArc = (from: string, to: string, km: number, room: number): void => {
    const arc: Arc = { from, to, km, room };
    arc.reverse = { from: to, to: from, km: -km, room: 0, reverse: arc };
    for (const it of [arc, arc.reverse]) append(arcsFrom, it.from, it);
  };
  for (const { key, a, b, lengthKm } of spans) {
    addArc(a, b, lengthKm, roomOf(key));
    addArc(b, a, lengthKm, roomOf(key));
  }
  // Each path is the shortest that may undo earlier ones, which keeps the total the least.
  let total = 0;
  for (const target of targets) {
    const reached = reachFrom(arcsFrom, source);
    if (!reached.has(target)) return Infinity;
    total += reached.get(target)!.km;
    for (let arc = reached.get(target)!.by; arc; arc = reached.get(arc.from)!.by) {
      arc.room--;
      arc.reverse!.room++;
    }
  }
  return total;
}

/** Bellman and Ford's method, since an arc that undoes a path has a negative length. */
function reachFrom(
  arcsFrom: ReadonlyMap<string, readonly Arc[]>,
  source: string,
): Map<string, { km: number; by?: Arc }> {
  const reached = new Map<string, { km: number; by?: Arc }>([[source, { km: 0 }]]);
  const waiting = new Set([source]);
  for (const station of waiting) {
    waiting.delete(station);
    for (const arc of arcsFrom.get(station) ?? []) {
      const km = reached.get(station)!.km + arc.km;
      const known = reached.get(arc.to)?.km ?? Infinity;
      if (arc.room === 0 || km >= known - LEAST_GAIN_KM * (1 + Math.abs(km))) continue;
      reached.set(arc.to, { km, by: arc });
      waiting.add(arc.to);
    }
  }
  return reached;
}
