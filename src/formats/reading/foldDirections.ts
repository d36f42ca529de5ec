import { listSome, quote } from '../../model/finding.js';
import { append } from './append.js';
import type { Draft, DraftRow } from './draft.js';
import { orderedEnds, pairId } from './keyMaker.js';

type Flow = DraftRow<'traffic'>;
const AMOUNTS = ['committedMbps', 'excessMbps'] as const;

/** Turns directed traffic into one row for each pair, which holds the larger direction. */
export function foldDirections(draft: Draft): void {
  const kept: Flow[] = [];
  const loops: Flow[] = [];
  const pairs = new Map<string, Flow[]>();
  for (const row of draft.rows.traffic) {
    if (!row.isDirected || !isSound(row)) kept.push(row);
    else if (row.values.a === row.values.b) loops.push(row);
    else append(pairs, pairId(row.values), row);
  }
  const inBase = new Set(draft.base.traffic.map(pairId));
  const merged = [...pairs.values()].filter((flows) => flows.length > 1);
  const uneven = merged.filter(isUneven).map(([first]) => first);
  for (const [pair, flows] of pairs) {
    const { key } = flows[0].values;
    // A matrix's zero adds no row, but it does clear the traffic that a pair had.
    if (key !== undefined || inBase.has(pair) || flows.some(carriesTraffic)) kept.push(fold(flows));
  }
  draft.rows.traffic = kept;

  const warn = (code: string, flows: Flow[], cause: string): void => {
    if (flows.length === 0) return;
    const { file, sheet } = flows[0].place!;
    draft.warn({ file, sheet }, code, cause);
  };
  warn(
    'DIRECTIONS_MERGED',
    merged.map(([first]) => first),
    `Traffic is undirected here: ${merged.flat().length} figures for ${merged.length} pairs became one row a pair.`,
  );
  warn(
    'ASYMMETRIC_TRAFFIC',
    uneven,
    `The directions differ for ${uneven.length} pairs, and the larger is kept: ${listPairs(uneven)}.`,
  );
  const lost = loops.filter(carriesTraffic);
  warn('IGNORED_DATA', lost, `Traffic from a node to itself is left out: ${listPairs(lost)}.`);
}

/** Other rows go on as they are, for the model to name their faults. */
function isSound({ values }: Flow): boolean {
  const isAmount = (amount: unknown): boolean => typeof amount === 'number' && amount >= 0;
  const hasEnds = typeof values.a === 'string' && typeof values.b === 'string';
  return hasEnds && AMOUNTS.every((name) => isAmount(values[name] ?? 0));
}

function carriesTraffic({ values }: Flow): boolean {
  return AMOUNTS.some((name) => values[name]);
}

/** The sum for each direction that gives this amount. */
function sums(flows: Flow[], amount: (typeof AMOUNTS)[number]): number[] {
  const byOrigin = new Map<unknown, number>();
  for (const { values } of flows) {
    if (values[amount] === undefined) continue;
    byOrigin.set(values.a, (byOrigin.get(values.a) ?? 0) + Number(values[amount]));
  }
  return [...byOrigin.values()];
}

function isUneven(flows: Flow[]): boolean {
  return AMOUNTS.some((amount) => new Set(sums(flows, amount)).size > 1);
}

function fold(flows: Flow[]): Flow {
  const values = { ...flows[0].values };
  for (const amount of AMOUNTS) {
    const directions = sums(flows, amount);
    if (directions.length > 0) values[amount] = Math.max(...directions);
  }
  return { ...flows[0], values };
}

function listPairs(flows: Flow[]): string {
  return listSome(flows.map(({ values }) => orderedEnds(values).map(quote).join('–')));
}
