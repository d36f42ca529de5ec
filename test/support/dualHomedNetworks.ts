/** Tiny random networks under DUAL_HOMED, and what the policy asks of them, worked out by listing paths. */
import fc from 'fast-check';
import { applyPatch } from '../../src/model/inputs/patch.js';
import { NO_TRAFFIC, twoWay } from '../../src/model/inputs/traffic.js';
import type { DataNode, Network } from '../../src/model/inputs/types.js';
import { listFailures, NOMINAL_STATE, type Failure } from '../../src/model/rules/failures.js';
import type { Compiled } from '../../src/solver/compile/compiled.js';
import type { Problem } from '../../src/solver/core/problem.js';
import { pathsBetween } from './pathsBetween.js';
import { Dice } from './randomFeatures.js';
import { randomNetwork, type NetworkShape } from './randomNetwork.js';

interface Leg {
  home: string;
  path: readonly string[];
}

/** Its access nodes are in a router's station, on a spur, or between two stations. */
export function randomDualHomed(seed: number, shape: NetworkShape): Network {
  const dice = new Dice(seed);
  const [base] = fc.sample(randomNetwork(shape), { seed, numRuns: 1 });
  const edgeNodes = base.dataNodes.filter(({ role }) => role === 'EDGE').map(({ key }) => key);
  const anyStation = () => dice.pick(base.stations).key;
  return ['u', 'v'].slice(0, dice.between(1, 2)).reduce((network, key) => {
    const spans = Array.from({ length: dice.pick([0, 0, 1, 2, 2, 2]) }, (_, at) => {
      return { key: `${key}${at}`, a: key, b: anyStation(), lengthKm: dice.between(1, 9) };
    });
    const homes = dice.shuffle([...edgeNodes]).slice(0, dice.pick([0, 0, 1, 2]));
    return applyPatch(network, {
      stations: spans.length > 0 ? [{ key }] : [],
      transportLinks: spans,
      dataNodes: [{ key, role: 'ACCESS', station: spans.length > 0 ? key : anyStation(), homes }],
      traffic: [{ key: dice.pick(network.traffic).key, [dice.pick(['a', 'b'])]: key }],
      settings: {
        accessPolicy: 'DUAL_HOMED',
        ...(spans.length === 1 && dice.chance(0.85) && { planAroundBridges: true }),
        ...(dice.chance(0.3) && { surviveRouterFailures: true }),
      },
    });
  }, base);
}

export class DualHomingOracle {
  private readonly failures: Failure[];
  private readonly edgeNodes: string[];

  constructor(private readonly network: Network) {
    this.failures = [NOMINAL_STATE, ...listFailures(network)];
    this.edgeNodes = network.dataNodes.filter(({ role }) => role === 'EDGE').map(({ key }) => key);
  }

  /** The two homes that its pins allow. */
  choicesOf({ homes }: DataNode) {
    return this.edgeNodes
      .flatMap((first, at) => this.edgeNodes.slice(at + 1).map((second) => [first, second]))
      .filter((pair) => homes.every((home) => pair.includes(home)));
  }

  /** Of the shortest paths that the policy allows. Infinity if there are none. */
  leastKm(node: string, homes: readonly string[]) {
    const [firsts, seconds] = homes.map((home) =>
      this.fibrePaths(node, home, []).map((path) => ({ home, path })),
    );
    const pairs = firsts.flatMap((first) => seconds.map((second) => [first, second]));
    return Math.min(...pairs.filter((it) => this.allows(node, it)).map((it) => this.kmOf(it)));
  }

  kmOf(legs: readonly Leg[]) {
    const spans = legs.flatMap(({ path }) => path);
    const lengthOf = (key: string) => this.network.transportLinks.find((it) => it.key === key)!;
    return spans.reduce((km, span) => km + lengthOf(span).lengthKm, 0);
  }

  legsOf({ accessHomes, accessLinks }: Compiled, node: string): Leg[] | undefined {
    return accessHomes
      .find(({ accessNode }) => accessNode === node)
      ?.homes.map((home) => ({
        home,
        path: accessLinks.find((it) => it.accessNode === node && it.edgeNode === home)?.path ?? [],
      }));
  }

  /** The compiled problem's links and prices, with demands and scenarios of the oracle's own. */
  problemOf(compiled: Compiled): Problem {
    const { network, edgeNodes } = this;
    const { problem, tunnels, fixedNodes } = compiled;
    const { growthFactor, maxTunnelKm } = network.settings;
    const legsAt = (node: string) => this.legsOf(compiled, node) ?? [{ home: node, path: [] }];
    const rows = tunnels.map(({ traffic, share }) => {
      const row = network.traffic.find(({ key }) => key === traffic)!;
      const size = { ...twoWay(row, growthFactor * share), maxKm: maxTunnelKm ?? Infinity };
      return { a: row.a, b: row.b, size };
    });
    const busy = rows.flatMap(({ a, b }) => [...legsAt(a), ...legsAt(b)]).map(({ home }) => home);
    const size = { ...NO_TRAFFIC, maxKm: Infinity };
    const idle = fixedNodes.filter((node) => !busy.includes(node));
    const all = [...rows, ...idle.flatMap((a) => fixedNodes.map((b) => ({ a, b, size })))];
    const endsIn = (failure: Failure, row: { a: string; b: string }) => {
      const [starts, targets] = [row.a, row.b].map((node) =>
        legsAt(node)
          .filter((leg) => !this.isDead(node, failure) && !this.kills(failure, leg))
          .map(({ home }) => home),
      );
      if (starts.every((a) => targets.every((b) => this.isApart(a, b, failure)))) return null;
      const [[a, otherA], [b, otherB]] = [starts, targets].map((homes) =>
        homes.map((home) => edgeNodes.indexOf(home)),
      );
      return { a, b, otherA, otherB };
    };
    return {
      ...problem,
      demands: all.map((row) => ({ ...endsIn(NOMINAL_STATE, row)!, ...row.size })),
      scenarios: this.failures.map((failure, at) => {
        const ends = all.map((row) => endsIn(failure, row));
        return {
          ...problem.scenarios[at],
          excused: [...ends.keys()].filter((demand) => !ends[demand]),
          narrowed: ends.flatMap((left, demand) => (left ? { ...left, demand } : [])),
        };
      }),
    };
  }

  private allows(node: string, legs: readonly Leg[]) {
    const shared = legs[0].path.filter((span) => legs[1].path.includes(span));
    if (shared.some((span) => this.fibrePaths(node, legs[0].home, [span]).length > 0)) return false;
    const homes = legs.map(({ home }) => home);
    return this.failures.every((failure) => {
      if (this.isDead(node, failure) || !legs.every((leg) => this.kills(failure, leg))) return true;
      const wanted = homes.every((home) => this.isDead(home, failure)) ? this.edgeNodes : homes;
      return wanted.every((home) => this.isApart(node, home, failure));
    });
  }

  private isApart(a: string, b: string, { kind, deadSpans }: Failure) {
    const isExcusable = this.network.settings.planAroundBridges && kind !== 'NOMINAL';
    return isExcusable && this.fibrePaths(a, b, deadSpans).length === 0;
  }

  private kills(failure: Failure, { home, path }: Leg) {
    return this.isDead(home, failure) || path.some((span) => failure.deadSpans.includes(span));
  }

  private isDead(node: string, { deadNodes, deadStations }: Failure) {
    return deadNodes.includes(node) || deadStations.includes(this.stationOf(node));
  }

  private stationOf(node: string) {
    return this.network.dataNodes.find(({ key }) => key === node)!.station;
  }

  /** Between two data nodes. */
  private fibrePaths(from: string, to: string, dead: readonly string[]) {
    const { stations, transportLinks } = this.network;
    const place = (station: string) => stations.findIndex(({ key }) => key === station);
    const live = transportLinks.filter(({ key }) => !dead.includes(key));
    const ends = live.map(({ a, b }) => ({ a: place(a), b: place(b) }));
    return pathsBetween(ends, place(this.stationOf(from)), place(this.stationOf(to))).map((path) =>
      path.map((span) => live[span].key),
    );
  }
}
