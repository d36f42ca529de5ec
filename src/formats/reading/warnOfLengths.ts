/** Lengths in the wrong unit give a design that looks sound, at a wrong cost and past its reach. */
import { estimateLength } from '../../model/estimateLength.js';
import { listSome, quote } from '../../model/finding.js';
import { placeOfField, type Draft, type DraftRow } from './draft.js';
import { mergedRows } from './mergedRows.js';

/** Half way round the earth. */
const LONGEST_KM = 20_000;
/** Few networks consist mostly of spans across an ocean. */
const LONGEST_MEDIAN_KM = 5000;
/** Positions are often those of a town's centre. */
const POSITION_ERROR_KM = 10;
const LEAST_DETOUR = 0.9;
const MOST_DETOUR = 20;

interface Measured {
  readonly row: DraftRow<'transportLinks'>;
  readonly km: number;
  /** Between its stations, if they have latitudes and longitudes. */
  readonly straightKm?: number;
}

/** Looks at the lengths that the files give, once the spans have keys. */
export function warnOfLengths(draft: Draft): void {
  const stations = mergedRows(draft, 'stations');
  const spans = mergedRows(draft, 'transportLinks');
  const measured = draft.rows.transportLinks.flatMap((row): Measured[] => {
    const { key, lengthKm: km, invented } = row.values;
    if (typeof km !== 'number' || invented || !row.place) return [];
    const [a, b] = [spans.get(key)!.a, spans.get(key)!.b].map((end) => stations.get(end) ?? {});
    return [{ row, km, straightKm: a.latitude == null ? undefined : estimateLength(a, b, 1) }];
  });
  const unplaced = measured.filter(({ straightKm }) => straightKm === undefined);
  const far = unplaced.filter(({ km }) => km > LONGEST_MEDIAN_KM);
  const longestKm = far.length > unplaced.length / 2 ? LONGEST_MEDIAN_KM : LONGEST_KM;
  const long = measured.filter(({ km, straightKm }) =>
    straightKm === undefined
      ? km > longestKm
      : km > Math.min(MOST_DETOUR * (straightKm + POSITION_ERROR_KM), LONGEST_KM + straightKm),
  );
  const short = measured.filter(
    ({ km, straightKm = 0 }) => km < LEAST_DETOUR * straightKm - POSITION_ERROR_KM,
  );
  warn(draft, long, 'implausibly long', 'metres');
  warn(draft, short, 'shorter than the distance between their stations', 'miles');
}

function warn(draft: Draft, spans: Measured[], fault: string, unit: string): void {
  if (spans.length === 0) return;
  const list = spans.map(({ row, km, straightKm }) => {
    const apart = straightKm === undefined ? '' : ` for ${Math.round(straightKm)} km in a line`;
    return `${quote(String(row.values.key))} (${km} km${apart})`;
  });
  const [{ row }] = spans;
  const advice = row.columns
    ? 'State it in the heading, or in a mapping.'
    : 'Lengths are read as km.';
  const cause = `Some spans are ${fault}: ${listSome(list, 3)}. Is the unit ${unit}? ${advice}`;
  draft.warn(placeOfField(row, 'lengthKm'), 'IMPLAUSIBLE_LENGTH', cause);
}
