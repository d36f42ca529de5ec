import { listSome, quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import type { Draft, DraftRow } from './draft.js';
import { orderedEnds, pairId } from './orderedEnds.js';

type Flow = DraftRow<'traffic'>;

export const AMOUNTS = [
  { forward: 'committedMbps', reverse: 'reverseCommittedMbps' },
  { forward: 'excessMbps', reverse: 'reverseExcessMbps' },
] as const;

const KEEP_OPTION = 'the option "directions" as KEEP (--directions keep)';

/** Turns directed traffic into one row for each pair, which holds both directions or the larger. */
export function foldDirections(draft: Draft, keepsBoth: boolean): void {
  const kept: Flow[] = [];
  const loops: Flow[] = [];
  const pairs = new Map<string, Flow[]>();
  for (const row of draft.rows.traffic) {
    // A list of all pairs has a matrix's diagonal. A row with a key is meant as a tunnel.
    const mayLoop = row.isDirected || (row.columns && row.values.key === undefined);
    if (mayLoop && row.values.a === row.values.b && isSound(row)) loops.push(row);
    else if (!row.isDirected || !isSound(row)) kept.push(row);
    else append(pairs, pairId(row.values), row);
  }
  if (keepsBoth) warnOfKeeping(draft, [...pairs.values()]);
  else warnOfMerging(draft, [...pairs.values()]);
  const lost = loops.filter(carriesTraffic);
  const cause = `Traffic from a node to itself is left out: ${listPairs(lost)}.`;
  draft.warnOfRows(lost, 'IGNORED_DATA', cause);

  const inBase = new Set(draft.base.traffic.map(pairId));
  for (const [pair, flows] of pairs) {
    const { key } = flows[0].values;
    // A matrix's zero adds no row, but it does clear the traffic that a pair had.
    if (key !== undefined || inBase.has(pair) || flows.some(carriesTraffic))
      kept.push(fold(flows, keepsBoth));
  }
  draft.rows.traffic = kept;
}

export function hasReverseFigure({ values }: Pick<Flow, 'values'>): boolean {
  return AMOUNTS.some(({ reverse }) => values[reverse] != null);
}

function warnOfMerging(draft: Draft, pairs: Flow[][]): void {
  const merged = pairs.filter((flows) => flows.length > 1);
  const cause = `Traffic is undirected here: ${merged.flat().length} figures for ${merged.length} pairs became one row a pair.`;
  draft.warnOfRows(merged.flat(), 'DIRECTIONS_MERGED', cause);
  // Where no pair has both directions, as in half a matrix, each figure may well stand for both.
  const uneven = pairs.some(hasBothWays) ? pairs.filter(isUneven).map(([first]) => first) : [];
  draft.warnOfRows(
    uneven,
    'ASYMMETRIC_TRAFFIC',
    `The directions differ for ${uneven.length} pairs, and the larger is kept: ${listPairs(uneven)}. To keep both, give ${KEEP_OPTION}.`,
  );
}

function warnOfKeeping(draft: Draft, pairs: Flow[][]): void {
  const { traffic } = draft.rows;
  if (!traffic.some((row) => row.isDirected || hasReverseFigure(row))) {
    const cause = `The option "directions" has no effect on this format, where a row holds both directions.`;
    draft.warnOfRows(traffic, 'OPTION_IGNORED', cause);
  } else if (draft.base.traffic.length === 0 && !pairs.some(hasBothWays)) {
    const cause = `No pair has traffic in both directions, so all of it runs one way. If each figure stands for both, leave out the option "directions".`;
    draft.warnOfRows(pairs.flat(), 'ONE_WAY_TRAFFIC', cause);
  }
}

/** Other rows go on as they are, for the model to name their faults. */
function isSound({ values }: Flow): boolean {
  const isAmount = (amount: unknown): boolean => typeof amount === 'number' && amount >= 0;
  const hasEnds = typeof values.a === 'string' && typeof values.b === 'string';
  return hasEnds && AMOUNTS.every(({ forward }) => isAmount(values[forward] ?? 0));
}

function carriesTraffic({ values }: Flow): boolean {
  return AMOUNTS.some(({ forward }) => values[forward]);
}

function hasBothWays(flows: Flow[]): boolean {
  return flows.some(({ values }) => values.a !== flows[0].values.a);
}

/** From the first flow's `a`, and back. Undefined for a direction that does not give this amount. */
function sums(flows: Flow[], amount: (typeof AMOUNTS)[number]['forward']): (number | undefined)[] {
  const { a, b } = flows[0].values;
  return [a, b].map((origin) => {
    const given = flows.filter(({ values }) => values.a === origin && values[amount] !== undefined);
    const sum = given.reduce((total, { values }) => total + Number(values[amount]), 0);
    return given.length > 0 ? sum : undefined;
  });
}

function isUneven(flows: Flow[]): boolean {
  return AMOUNTS.some(({ forward }) => {
    const [there = 0, back = 0] = sums(flows, forward);
    return there !== back;
  });
}

function fold(flows: Flow[], keepsBoth: boolean): Flow {
  const values = { ...flows[0].values };
  for (const { forward, reverse } of AMOUNTS) {
    const [there, back] = sums(flows, forward);
    if (there === undefined && back === undefined) continue;
    if (keepsBoth) [values[forward], values[reverse]] = [there, back];
    else values[forward] = Math.max(there ?? 0, back ?? 0);
  }
  return { ...flows[0], values };
}

function listPairs(flows: Flow[]): string {
  return listSome(flows.map(({ values }) => orderedEnds(values).map(quote).join('–')));
}
