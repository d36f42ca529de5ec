import { inventedNotice } from '../../model/design/inventedNotice.js';
import { listSome, type Finding } from '../../model/finding.js';
import { inventedIn } from '../../model/inputs/invented.js';
import { LONGEST_KEY } from '../../model/inputs/keys.js';
import { KIND } from '../../model/inputs/kinds.js';
import { listOf } from '../../model/inputs/rows.js';
import type { InputRow, Kind, Network, RowOf } from '../../model/inputs/types.js';
import { NOTED_HEADERS, noteName, TABLE_NAMES, TABLES, type TableName } from './layout.js';
import { optmplsLosses } from './optmplsLosses.js';

type Cells = (string | number)[];

export function writeOptmpls(network: Network): { text: string; warnings: Finding[] } {
  const warnings = optmplsLosses(network);
  const headers = headerLines(network, warnings);
  const tables = tablesOf(network, warnings);
  const lines = TABLE_NAMES.flatMap((name) => tableLines(name, tables[name]));
  const comments = inventedNotice(inventedIn(network)).map((notice) => `# ${notice}`);
  return { text: [...comments, ...headers, ...lines, ''].join('\n'), warnings };
}

function headerLines({ settings }: Network, warnings: Finding[]): string[] {
  const headers = [
    ['DataName', settings.name],
    ...NOTED_HEADERS.map((header) => [header, settings.attributes[noteName(header)]]),
    ['Obs', settings.description],
  ];
  return headers.map(([header, text]) => {
    const written = (text ?? '').replace(/[#;\p{Cc}]/gu, ' ').trim();
    if (text && written !== text) {
      const message = `OPTMPLS cannot hold "#", ";" or line breaks: ${header} has spaces for them.`;
      warnings.push({ code: 'TEXT_CHANGED', message });
    }
    return `name ${header} := ${written};`;
  });
}

function tableLines(name: TableName, rows: Cells[]): string[] {
  const { count, columns } = TABLES[name];
  const ordered = rows.toSorted((left, right) => Number(left[0]) - Number(right[0]));
  return [
    ...(count ? [`name ${count} := ${rows.length};`] : []),
    `name ${name} (${columns.join(', ')}) :=`,
    ...ordered.map((cells) => cells.join(' ')),
    ';',
  ];
}

function tablesOf(network: Network, warnings: Finding[]): Record<TableName, Cells[]> {
  const { stations, dataNodes, excessCurve } = network;
  const stationId = assignIds(stations, (row) => row.attributes[noteName('Id')]);
  const nodeId = assignIds(dataNodes, (row) => row.attributes[noteName('Id')]);
  const placementId = assignIds(dataNodes, (row) => row.attributes[noteName('NetworkStationId')]);
  const stationName = assignNames(stations);
  const nodeName = assignNames(dataNodes);
  warnings.push(...keyChanges(network, 'stations', stationName));
  warnings.push(...keyChanges(network, 'dataNodes', nodeName));

  function keyed<K extends Kind>(kind: K, cellsOf: (row: RowOf[K]) => Cells): Cells[] {
    const id = assignIds(listOf(network, kind), (row) => row.key);
    warnings.push(...keyChanges(network, kind, id));
    return listOf(network, kind).map((row) => [id(row.key), ...cellsOf(row)]);
  }

  const withRole = (role: string): Cells[] =>
    dataNodes.filter((node) => node.role === role).map(({ key }) => [nodeId(key)]);
  return {
    DataNodes: dataNodes.map(({ key, attributes }) => [
      nodeId(key),
      nodeName(key),
      validId(attributes[noteName('IsReal')]) ?? 1,
    ]),
    DataEdgeNodes: withRole('EDGE'),
    DataAccessNodes: withRole('ACCESS'),
    DataEdges: keyed('potentialEdges', ({ a, b }) => [nodeId(a), nodeId(b)]),
    Traffic: keyed('traffic', (row) => [
      nodeId(row.a),
      nodeId(row.b),
      Math.max(row.committedMbps, row.reverseCommittedMbps ?? 0),
      Math.max(row.excessMbps, row.reverseExcessMbps ?? 0),
    ]),
    TranspNodes: stations.map(({ key, x, y, latitude, longitude }) => [
      stationId(key),
      stationName(key),
      x ?? longitude ?? 0,
      y ?? latitude ?? 0,
    ]),
    TranspArcs: keyed('transportLinks', (row) => [
      stationId(row.a),
      stationId(row.b),
      row.lengthKm,
    ]),
    Techno: keyed('technologies', (row) => [row.capacityMbps, row.costPerKm]),
    NetworkStations: dataNodes.map(({ key, station }) => [
      placementId(key),
      nodeId(key),
      stationId(station),
    ]),
    ZetaQ: excessCurve.map((point) => [point.soldMbps, point.neededMbps]),
  };
}

/** From a row's key to what stands for it in the file. */
type Spelling = (key: string) => string;

function validId(text: string | undefined): string | undefined {
  return text?.match(/^(?:0|[1-9]\d{0,14})$/)?.[0];
}

function assignIds(
  rows: readonly InputRow[],
  wishOf: (row: InputRow) => string | undefined,
): Spelling {
  return assignUnique(
    rows,
    (row) => validId(wishOf(row)),
    (_, serial) => `${serial}`,
  );
}

function assignNames(rows: readonly InputRow[]): Spelling {
  const token = (key: string): string => key.replace(/[\s#;]/g, '_');
  const stem = (key: string): string =>
    token(key)
      .slice(0, LONGEST_KEY / 2)
      .toWellFormed();
  return assignUnique(
    rows.toSorted(
      (left, right) => +(token(left.key) !== left.key) - +(token(right.key) !== right.key),
    ),
    ({ key }) => token(key),
    ({ key }, serial) => `${stem(key)}_${serial}`,
  );
}

/** Grants each wish to the first row that has it, and gives the other rows unused substitutes. */
function assignUnique(
  rows: readonly InputRow[],
  wishOf: (row: InputRow) => string | undefined,
  substitute: (row: InputRow, serial: number) => string,
): Spelling {
  const taken = new Set<string>();
  const assigned = new Map<string, string>();
  const grant = (key: string, text: string | undefined): void => {
    if (text === undefined || taken.has(text)) return;
    taken.add(text);
    assigned.set(key, text);
  };
  for (const row of rows) grant(row.key, wishOf(row));
  let serial = 0;
  for (const row of rows) {
    while (!assigned.has(row.key)) grant(row.key, substitute(row, serial++));
  }
  return (key) => assigned.get(key)!;
}

function keyChanges(network: Network, kind: Kind, spell: Spelling): Finding[] {
  const changed = listOf(network, kind).filter(({ key }) => spell(key) !== key);
  if (changed.length === 0) return [];
  const changes = listSome(changed.map(({ key }) => `${JSON.stringify(key)} is now ${spell(key)}`));
  const message = `OPTMPLS cannot hold some ${KIND[kind].label} keys: ${changes}.`;
  return [{ code: 'KEYS_CHANGED', message }];
}
