import { quote } from '../../model/finding.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { addTopology } from '../topology/addTopology.js';
import { emptyTopology, type Topology } from '../topology/topology.js';

/** Each row with its brackets set apart by single spaces. Capacities and prices are not read. */
const ROWS = {
  NODES: { shape: 'id ( x y )', pattern: /^([^ ()]+)(?: \( (?:([^ ,]+),? (\S+) )?\))?$/ },
  LINKS: { shape: 'id ( source target ) …', pattern: /^(\S+) \( (\S+) (\S+) \)/ },
  DEMANDS: {
    shape: 'id ( source target ) routing_unit value max_path_length',
    pattern: /^(\S+) \( (\S+) (\S+) \) \S+ (\S+) \S+$/,
  },
};

const SECTION_START = /^(META|NODES|LINKS|DEMANDS|ADMISSIBLE_PATHS) \(( \))?$/i;

/** SNDlib's native format, version 1.0. */
export function readSndlib(draft: Draft, file: string, text: string): void {
  const topology = emptyTopology(file, true);
  topology.name = /^# network (\S+)/m.exec(text)?.[1];
  let section: string | undefined;
  let line = 0;
  for (const [, content] of text.matchAll(/([^#\n]*)[^\n]*\n?/g)) {
    const place = { file, line: ++line };
    const row = content.replace(/[()]/g, ' $& ').replace(/\s+/g, ' ').trim();
    if (row === '' || row.startsWith('?')) continue;
    draft.spend('cells');
    const start = SECTION_START.exec(row);
    if (start) section = start[2] ? undefined : start[1].toUpperCase();
    else if (section === 'ADMISSIBLE_PATHS') continue;
    else if (row === ')') section = undefined;
    else if (section === 'META') topology.trafficUnit ??= /^unit ?= ?(.*)/i.exec(row)?.[1];
    else if (section) readRow(draft, topology, section as keyof typeof ROWS, row, place);
    else draft.fault(place, 'SYNTAX_ERROR', `${quote(row)} is outside any section.`);
  }
  if (section && section !== 'ADMISSIBLE_PATHS') {
    draft.fault({ file }, 'SYNTAX_ERROR', `The file ends inside ${section}: it seems cut short.`);
  }
  addTopology(draft, topology);
}

function readRow(
  draft: Draft,
  { nodes, links, demands }: Topology,
  section: keyof typeof ROWS,
  row: string,
  place: Place,
): void {
  const { pattern, shape } = ROWS[section];
  const [, key, first, second, value] = pattern.exec(row) ?? [];
  if (key === undefined) {
    draft.fault(place, 'SYNTAX_ERROR', `A row of ${section} is "${shape}", not ${quote(row)}.`);
  } else if (section === 'NODES') nodes.push({ place, id: key, x: first, y: second });
  else if (section === 'LINKS') links.push({ place, key, source: first, target: second });
  else demands.push({ place, key, source: first, target: second, value });
  assertWithin('rows', nodes.length + links.length + demands.length, place.file);
}
