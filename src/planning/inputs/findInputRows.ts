/** Inputs of any kinds, live or as they were, found and ordered as a person expects. */
import { sortingText, wordMatcher } from '../../display/search.js';
import type { StoredKind } from '../../model/inputs/diff.js';
import { indexByKey } from '../../model/inputs/keys.js';
import { readRecordedInputs, type RecordedInput, type Scope } from '../history/recordedInputs.js';
import { arrayListing, filterText, type Position } from '../listing.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import { readCurrentInputs } from './currentInputs.js';
import { kindsBehind, placeOf, type Place, type RowLookUp } from './inputPlaces.js';
import { searchedFields, type LiveInput } from './liveInputs.js';

type Input = LiveInput | RecordedInput;
type Tables = ReadonlyMap<StoredKind, ReadonlyMap<string, Input>>;

export interface InputRow extends Place, Pick<Input, 'kind' | 'key'> {
  readonly input: Input;
  readonly position: Position;
}

interface InputRowFilter {
  readonly kinds: readonly StoredKind[];
  readonly key?: string | null;
  readonly words?: string | null;
  readonly stations?: readonly string[] | null;
  readonly spans?: readonly string[] | null;
}

export const INPUT_ROW_ORDER = { kind: 'integer', sortingText: 'text', key: 'text' } as const;

export async function findInputRows(
  planner: Planner,
  source: NetworkRecord | Scope,
  filter: InputRowFilter,
  after: Position | undefined,
  limit: number,
): Promise<{ rows: InputRow[]; count: number }> {
  const kinds = [...new Set(filter.kinds)];
  const tables = await readTables(planner, source, kinds);
  const lookUp: RowLookUp = (kind, key) => tables.get(kind)!.get(key)!.row;
  const found = kinds
    .flatMap((kind) => [...tables.get(kind)!.values()])
    .filter(matcherFor(filter, lookUp));
  const positionOf = ({ kind, key }: Input): Position => [
    kinds.indexOf(kind),
    sortingText(key),
    key,
  ];
  const page = await arrayListing(found, INPUT_ROW_ORDER, positionOf).fetch(after, limit);
  return {
    rows: page.map((input) => ({
      kind: input.kind,
      key: input.key,
      input,
      position: positionOf(input),
      ...placeOf(input.kind, input.row, lookUp),
    })),
    count: found.length,
  };
}

async function readTables(
  planner: Planner,
  source: NetworkRecord | Scope,
  kinds: readonly StoredKind[],
): Promise<Tables> {
  if (!('networkId' in source)) return (await readCurrentInputs(planner, source)).inputs;
  const tables = new Map<StoredKind, ReadonlyMap<string, Input>>();
  for (const kind of new Set([...kinds, ...kinds.flatMap(kindsBehind)])) {
    tables.set(kind, indexByKey(await readRecordedInputs(planner, source, kind)));
  }
  return tables;
}

function matcherFor(filter: InputRowFilter, lookUp: RowLookUp): (input: Input) => boolean {
  const words = filterText('words', filter.words)?.trim();
  const hasWords = wordMatcher(words ?? '');
  const [stations, spans] = [filter.stations ?? [], filter.spans ?? []];
  const fieldsOf = new Map(filter.kinds.map((kind) => [kind, searchedFields(kind)]));
  return ({ kind, key, row }) => {
    if (filter.key != null && key !== filter.key) return false;
    if (!words && stations.length + spans.length === 0) return true;
    const place = placeOf(kind, row, lookUp);
    const names = [
      ...fieldsOf.get(kind)!.map((field) => row[field]),
      ...place.dataNodes,
      ...place.stations.flatMap((station) => [station, lookUp('stations', station).name]),
    ];
    return (
      stations.every((station) => place.stations.includes(station)) &&
      spans.every((span) => place.spans.includes(span)) &&
      hasWords(names.filter((name) => typeof name === 'string'))
    );
  };
}
