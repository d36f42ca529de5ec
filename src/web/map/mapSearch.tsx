import { useState, type ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { sortingText, wordMatcher } from '../../display/search.js';
import { groupBy } from '../../model/groupBy.js';
import { compareKeys } from '../../model/inputs/keys.js';
import type { MapContent } from './mapContent.js';

/** What the address holds to point at something. */
export type Place = Partial<Record<'station' | 'span' | 'link', string>>;

interface Entry {
  readonly label: string;
  readonly names: readonly string[];
  readonly place: Place;
}

const MOST_SHOWN = 8;

function findOnMap({ fibre, links }: Pick<MapContent, 'fibre' | 'links'>, words: string): Entry[] {
  const nodesAt = groupBy(fibre.stationOf.keys(), (node) => fibre.stationOf.get(node));
  const namesOf = (station: string): string[] => [station, fibre.stations.get(station)?.name ?? ''];
  const entries: Entry[][] = [
    [...fibre.stations.values()].map(({ key, name }) => ({
      label: `Station ${name}`,
      names: [key, name, ...(nodesAt.get(key) ?? [])],
      place: { station: key },
    })),
    [...fibre.spans.values()].map(({ key, name, a, b }) => ({
      label: `Span ${name}`,
      names: [key, ...namesOf(a), ...namesOf(b)],
      place: { span: key },
    })),
    links.map(({ key, name }) => ({
      label: `Link ${name}`,
      names: [key, ...name.split(' – ')],
      place: { link: key },
    })),
  ];
  const hasWords = wordMatcher(words);
  return entries.flatMap((ofKind) =>
    ofKind
      .filter(({ names }) => hasWords(names))
      .sort((a, b) => compareKeys(sortingText(a.label), sortingText(b.label))),
  );
}

/** Enter takes the first that is found. */
export function MapSearch({
  content,
  onFind,
}: {
  content: MapContent;
  onFind: (place: Place) => void;
}): ReactNode {
  const [words, setWords] = useState('');
  const found = words.trim() === '' ? null : findOnMap(content, words);
  const take = ({ place }: Entry): void => {
    setWords('');
    onFind(place);
  };
  return (
    <form
      className="map-search"
      role="search"
      onSubmit={(event) => {
        event.preventDefault();
        if (found?.length) take(found[0]);
      }}
      onKeyDown={(event) => words !== '' && event.stopPropagation()}
    >
      <input
        type="search"
        aria-label="Find on the map"
        placeholder="Find on the map"
        value={words}
        onChange={({ target }) => setWords(target.value)}
      />
      {found && (
        <div className="found">
          {found.slice(0, MOST_SHOWN).map((entry, at) => (
            <button key={at} type="button" className="plain" onClick={() => take(entry)}>
              {entry.label}
            </button>
          ))}
          {found.length === 0 && <small>Nothing matches.</small>}
          {found.length > MOST_SHOWN && (
            <small>Add a word to narrow these {figure(found.length)}.</small>
          )}
        </div>
      )}
    </form>
  );
}
