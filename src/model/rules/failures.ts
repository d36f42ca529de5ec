/** The failures that a network's rules select. */
import type { ScenarioKind } from '../design/report.js';
import { compareKeys } from '../inputs/keys.js';
import type { Network } from '../inputs/types.js';

export const NOMINAL_KEY = 'nominal';

export interface Failure {
  readonly key: string;
  readonly kind: ScenarioKind;
  /** In key order. Includes the spans that end at a dead station. */
  readonly deadSpans: readonly string[];
  readonly deadStations: readonly string[];
  /** Data nodes that fail while their stations live. */
  readonly deadNodes: readonly string[];
}

export const NOMINAL_STATE: Failure = {
  key: NOMINAL_KEY,
  kind: 'NOMINAL',
  deadSpans: [],
  deadStations: [],
  deadNodes: [],
};

/** What a failure's key starts with, by the kind of input that fails. */
const PREFIXES = {
  transportLinks: 'link',
  riskGroups: 'risk',
  cutPairs: 'pair',
  stations: 'station',
  dataNodes: 'node',
} as const;
type FailingKind = keyof typeof PREFIXES;

export function failureKey(kind: FailingKind, key: string): string {
  return `${PREFIXES[kind]}:${key}`;
}

/** Undoes `failureKey`. Undefined for any other key, such as the nominal state's. */
export function failedInput(failure: string): { kind: FailingKind; key: string } | undefined {
  const kinds = Object.keys(PREFIXES) as FailingKind[];
  const kind = kinds.find((it) => failure.startsWith(failureKey(it, '')));
  return kind && { kind, key: failure.slice(failureKey(kind, '').length) };
}

/** Span cuts, risk groups, pairs of cuts, station failures, then router failures; each in key order. */
export function listFailures(network: Network): Failure[] {
  const { settings, transportLinks, riskGroups, cutPairs, stations, dataNodes } = network;
  const cut = (key: string, kind: ScenarioKind, spans: readonly string[]): Failure =>
    failureOf(network, { ...NOMINAL_STATE, key, kind, deadSpans: spans });
  const spansAt = new Map(stations.map(({ key }) => [key, [] as string[]]));
  for (const { key, a, b } of transportLinks) for (const end of [a, b]) spansAt.get(end)?.push(key);
  return [
    ...(settings.surviveSpanCuts ? transportLinks : []).map(({ key }) =>
      cut(failureKey('transportLinks', key), 'SPAN_CUT', [key]),
    ),
    ...(settings.surviveRiskGroups ? riskGroups : [])
      .filter((group) => group.transportLinks.length > 0)
      .map((group) => cut(failureKey('riskGroups', group.key), 'RISK_GROUP', group.transportLinks)),
    ...(settings.surviveCutPairs ? cutPairs : []).map(({ key, a, b }) =>
      cut(failureKey('cutPairs', key), 'CUT_PAIR', [a, b]),
    ),
    ...(settings.surviveStationFailures ? stations : []).map(({ key }) => ({
      ...cut(failureKey('stations', key), 'STATION_FAILURE', spansAt.get(key)!),
      deadStations: [key],
    })),
    ...(settings.surviveRouterFailures ? dataNodes : [])
      .filter(({ role }) => role === 'EDGE')
      .map(({ key }): Failure => ({
        ...NOMINAL_STATE,
        key: failureKey('dataNodes', key),
        kind: 'ROUTER_FAILURE',
        deadNodes: [key],
      })),
  ];
}

/** Adds the spans that end at a dead station, drops repeats and sorts. */
export function failureOf({ transportLinks }: Network, failure: Failure): Failure {
  const stations = new Set(failure.deadStations);
  const spans = new Set(failure.deadSpans);
  for (const { key, a, b } of stations.size > 0 ? transportLinks : []) {
    if (stations.has(a) || stations.has(b)) spans.add(key);
  }
  return {
    ...failure,
    deadSpans: [...spans].sort(compareKeys),
    deadStations: [...stations].sort(compareKeys),
    deadNodes: [...new Set(failure.deadNodes)].sort(compareKeys),
  };
}
