/** Fibre paths from an access node's station to two homes, which no selected failure kills together. */
import { pathKm } from '../../core/fibre.js';
import { SAME_KM } from '../../core/tolerances.js';
import type { IndexedNetwork } from '../indexNetwork.js';
import type { Outage } from '../outages.js';
import {
  lighter,
  WORKING_PATHS,
  type AccessRouter,
  type Leg,
  type LegPair,
} from './accessRouter.js';

/** How many pairs of homes are routed where the shortest paths to any two fail together. */
const MOST_PAIRS = 40;

type TwoHomes = readonly [number, number];

export function isLegDown({ home, path }: Leg, { deadNodes, deadSpans }: Outage): boolean {
  return deadNodes.has(home) || path.some((span) => deadSpans.has(span));
}

/**
 * Whether an access node may lose both these homes in the outage: its own station is dead, or it is
 * planned around bridges and no fibre joins it to either. Two homes in one station that fails are
 * excused only if no other edge node could have been reached.
 */
export function excusesBothHomes(
  { stationOf }: IndexedNetwork,
  { deadStations, deadNodes, islands, excusesIslands }: Outage,
  station: number,
  homes: readonly number[],
): boolean {
  if (deadStations.has(station)) return true;
  if (!excusesIslands) return false;
  const wanted = homes.every((home) => deadNodes.has(home)) ? [...stationOf.keys()] : homes;
  return wanted.every((node) => islands[stationOf[node]] !== islands[station]);
}

export class DualHomeRouter {
  constructor(
    private readonly indexed: IndexedNetwork,
    private readonly outages: readonly Outage[],
    private readonly router: AccessRouter,
  ) {}

  /** The shortest legs that are found to the pinned homes, and to as many of the others as make two. */
  pair(station: number, pinned: readonly number[], others: readonly number[]): LegPair | null {
    const { router } = this;
    if (pinned.length === 2) return this.pairTo(station, [pinned[0], pinned[1]]);
    const free = others.filter((home) => home !== pinned[0]);
    const shortest =
      pinned.length === 1
        ? router.pairThrough(station, pinned[0], free)
        : router.shortestPair(station, free);
    if (!shortest) return null;
    let best = this.pairTo(station, [shortest.legs[0].home, shortest.legs[1].home]);
    if (best && best.weight <= shortest.weight + SAME_KM) return best;
    let tried = 0;
    for (const { homes, km } of this.choices(station, pinned, free)) {
      if (km >= (best?.weight ?? Infinity) || tried === MOST_PAIRS) break;
      if (this.fatalOutage(station, homes)) continue;
      tried++;
      best = lighter(best, this.pairTo(station, homes));
    }
    return best;
  }

  /** Whether it is proven that no paths to any such homes will do. */
  isHopeless(station: number, pinned: readonly number[], others: readonly number[]): boolean {
    const free = others.filter((home) => home !== pinned[0]);
    return this.choices(station, pinned, free).every(({ homes }) =>
      this.fatalOutage(station, homes),
    );
  }

  /** One that is not excused, and that kills any two legs to these homes. */
  fatalOutage(station: number, homes: readonly number[]): Outage | undefined {
    const { indexed } = this;
    return this.outages.find(
      (outage) =>
        homes.every(
          (home) =>
            outage.deadNodes.has(home) ||
            outage.islands[indexed.stationOf[home]] !== outage.islands[station],
        ) && !excusesBothHomes(indexed, outage, station, homes),
    );
  }

  /** The pairs of homes that the fibre reaches, the nearest first. */
  private choices(
    station: number,
    pinned: readonly number[],
    free: readonly number[],
  ): { homes: TwoHomes; km: number }[] {
    const { fibre, stationOf } = this.indexed;
    const distance = fibre.distancesFrom(station);
    const seconds = pinned.length === 2 ? [pinned[1]] : free;
    return seconds
      .flatMap((second, at) =>
        (pinned.length > 0 ? [pinned[0]] : free.slice(0, at)).map((first) => ({
          homes: [first, second] as const,
          km: distance[stationOf[first]] + distance[stationOf[second]],
        })),
      )
      .filter(({ km }) => km < Infinity)
      .sort((left, right) => left.km - right.km);
  }

  /** The same for the same homes, in whichever order, and whether or not they are pinned. */
  private pairTo(station: number, given: TwoHomes): LegPair | null {
    const homes = given.toSorted((left, right) => left - right);
    const shortest = this.router.shortestPair(station, homes);
    if (!shortest) return null;
    const [first, second] = shortest.legs;
    const outages = this.outages.filter(
      (outage) => !excusesBothHomes(this.indexed, outage, station, homes),
    );
    if (!outages.some((it) => isLegDown(first, it) && isLegDown(second, it))) return shortest;
    if (this.fatalOutage(station, homes)) return null;
    const found = lighter(
      this.riskDisjointPair(station, homes, outages),
      this.riskDisjointPair(station, homes.toReversed(), outages),
    );
    return found && this.tightened(station, found, outages);
  }

  /** The problem is NP-hard: this tries the shortest paths to the first home. */
  private riskDisjointPair(
    station: number,
    [home, other]: readonly number[],
    outages: readonly Outage[],
  ): LegPair | null {
    const { indexed, router } = this;
    const { fibre, stationOf } = indexed;
    const barred = outages.flatMap((it) => (it.deadNodes.has(other) ? [...it.deadSpans] : []));
    const otherKm = fibre.distancesFrom(station)[stationOf[other]];
    let best: LegPair | null = null;
    let tried = 0;
    for (const path of fibre.paths({ a: station, b: stationOf[home] }, fibre.avoiding(barred))) {
      const isTooLong = pathKm(indexed, path) + otherKm >= (best?.weight ?? Infinity);
      if (isTooLong || tried++ === WORKING_PATHS) break;
      const partner = this.partnerOf(station, { home, path }, other, outages);
      best = lighter(best, partner && router.pairOf([{ home, path }, partner]));
    }
    return best;
  }

  /** Until each leg is the shortest that the other leaves. */
  private tightened(station: number, pair: LegPair, outages: readonly Outage[]): LegPair {
    for (const [kept, moved] of [pair.legs, pair.legs.toReversed()]) {
      const other = this.router.pairOf([kept, this.partnerOf(station, kept, moved.home, outages)!]);
      if (other.weight < pair.weight - SAME_KM) return this.tightened(station, other, outages);
    }
    return pair;
  }

  /** The shortest leg to the home that outlasts every one of these outages that takes the leg down. */
  private partnerOf(
    station: number,
    leg: Leg,
    home: number,
    outages: readonly Outage[],
  ): Leg | null {
    const { fibre, stationOf } = this.indexed;
    const toOutlast = outages.filter((outage) => isLegDown(leg, outage));
    if (toOutlast.some(({ deadNodes }) => deadNodes.has(home))) return null;
    const own = leg.path.filter((span) => !this.router.shareable.includes(span));
    const barred = [...own, ...toOutlast.flatMap(({ deadSpans }) => [...deadSpans])];
    const path = fibre.shortestPath({ a: station, b: stationOf[home] }, fibre.avoiding(barred));
    return path && { home, path };
  }
}
