import { nodeName, spanName, type Fibre } from '../map/fibre.js';
import { NOTHING_MARKED } from '../map/useMarks.js';
import { useAddress } from '../ui/address.js';

/** What is down, by key. The stations of `deadNodes` live. */
export type Failure = Record<'deadSpans' | 'deadStations' | 'deadNodes', string[]>;

/** Reads a key such as `link:45`. */
function readKey(key: string): [kind: string, subject: string] {
  const [kind] = key.split(':');
  return [kind, key.slice(kind.length + 1)];
}

export function scenarioName(fibre: Fibre, key: string): string {
  const [kind, subject] = readKey(key);
  if (kind === 'link') return `Cut ${spanName(fibre, subject)}`;
  if (kind === 'station') return `Station ${fibre.stations.get(subject)?.name ?? subject} down`;
  if (kind === 'node') return `Router ${nodeName(fibre, subject)} down`;
  if (kind === 'risk') return `Risk group ${subject}`;
  if (kind === 'pair') return `Pair of cuts ${subject}`;
  return key === 'nominal' ? 'Nothing down' : key;
}

/** Null unless the key itself says what is down: one span, station or router. */
export function failureOf(key: string | null): Failure | null {
  const [kind, subject] = readKey(key ?? '');
  const dead = (wanted: string): string[] => (kind === wanted ? [subject] : []);
  if (!['link', 'station', 'node'].includes(kind)) return null;
  return { deadSpans: dead('link'), deadStations: dead('station'), deadNodes: dead('node') };
}

/**
 * The scenario in the address. Null shows each link in its worst case. A traced traffic row stays,
 * to show where it moves.
 */
export function useScenario(): [chosen: string | null, show: (key: string | null) => void] {
  const { get, go } = useAddress();
  return [
    get('scenario'),
    (scenario) => go({ ...NOTHING_MARKED, scenario, link: null, tunnel: null }),
  ];
}
