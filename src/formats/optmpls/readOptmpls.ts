import { provenSeparator, type DecimalSeparator } from '../../display/parseNumber.js';
import { quote } from '../../model/finding.js';
import { UNREADABLE, type Draft, type Unreadable } from '../reading/draft.js';
import { NOTED_HEADERS, noteName, TABLE_NAMES, TABLES, type TableName } from './layout.js';
import { parseStatements, type Statement } from './parseStatements.js';
import { parseTables, takeStatement, textOf, type Tables, type Tuple } from './parseTables.js';

export function readOptmpls(draft: Draft, file: string, text: string): void {
  const statements = parseStatements(draft, file, text);
  const reader = new TableReader(draft, parseTables(draft, file, statements));
  draft.isComplete = true;
  readHeaders(draft, file, statements);
  for (const { name, line } of statements.values()) {
    draft.warn({ file, line }, 'IGNORED_DATA', `${quote(name)} is not part of OPTMPLS: ignored.`);
  }
  readStations(draft, reader);
  readDataNodes(draft, reader);
  for (const { place, cells, station, number } of reader.rows('TranspArcs')) {
    const span = { key: cells[0], a: station(1), b: station(2), lengthKm: number(3) };
    draft.add('transportLinks', span, place);
  }
  for (const { place, cells, node } of reader.rows('DataEdges')) {
    draft.add('potentialEdges', { key: cells[0], a: node(1), b: node(2) }, place);
  }
  for (const { place, cells, node, number } of reader.rows('Traffic')) {
    const amounts = { committedMbps: number(3), excessMbps: number(4) };
    draft.add('traffic', { key: cells[0], a: node(1), b: node(2), ...amounts }, place);
  }
  for (const { place, cells, number } of reader.rows('Techno')) {
    const technology = { key: cells[0], capacityMbps: number(1), costPerKm: number(2) };
    draft.add('technologies', technology, place);
  }
  if (reader.has('ZetaQ')) draft.replaced.add('excessCurve');
  for (const [at, { place, number }] of reader.rows('ZetaQ').entries()) {
    draft.add('excessCurve', { key: `${at}`, soldMbps: number(0), neededMbps: number(1) }, place);
  }
}

function readHeaders(draft: Draft, file: string, statements: Map<string, Statement>): void {
  for (const [header, setting] of Object.entries({ DataName: 'name', Obs: 'description' })) {
    const statement = takeStatement(statements, header);
    if (!statement?.body.length) continue;
    draft.settings.set(setting, {
      value: textOf(statement),
      place: { file, line: statement.line },
    });
  }
  const notes = NOTED_HEADERS.flatMap((header) => {
    const statement = takeStatement(statements, header);
    return statement?.body.length ? [[noteName(header), textOf(statement)]] : [];
  });
  if (notes.length === 0) return;
  draft.settings.set('attributes', { value: Object.fromEntries(notes), place: { file } });
}

function readStations(draft: Draft, reader: TableReader): void {
  const stations = reader.rows('TranspNodes').map(({ place, cells: [id, key = id], number }) => ({
    place,
    row: { key, attributes: { [noteName('Id')]: id } },
    position: { x: number(2), y: number(3) },
  }));
  // The format cannot leave positions out, so files without them put every station at the origin.
  const isPlaced = stations.some(({ position }) => position.x !== 0 || position.y !== 0);
  for (const { place, row, position } of stations) {
    draft.add(
      'stations',
      isPlaced ? { ...row, ...position, latitude: null, longitude: null } : row,
      place,
    );
  }
}

function readDataNodes(draft: Draft, reader: TableReader): void {
  const [edge, access] = (['DataEdgeNodes', 'DataAccessNodes'] as const).map((table) => {
    for (const { node } of reader.rows(table)) node(0);
    return reader.index(table, 0);
  });
  reader.index('NetworkStations', 0);
  const placements = reader.index('NetworkStations', 1);
  const stationOf = new Map(
    reader.rows('NetworkStations').map(({ node, station }) => [node(1), station(2)]),
  );
  const isPlacementSound = reader.has('NetworkStations') && !stationOf.has(UNREADABLE);

  for (const { place, cells } of reader.rows('DataNodes')) {
    const [id, key = id, isReal = '1'] = cells;
    if (edge.has(id) && access.has(id)) {
      const cause = `Data node ${quote(id)} is in both DataEdgeNodes and DataAccessNodes.`;
      draft.fault(access.get(id)!.place, 'INVALID_VALUE', cause);
    } else if (!edge.has(id) && !access.has(id) && reader.has('DataEdgeNodes')) {
      const cause = `Data node ${quote(id)} is in neither DataEdgeNodes nor DataAccessNodes: taken as an edge node.`;
      draft.warn(place, 'DEFAULT_ROLE', cause);
    }
    if (isPlacementSound && !placements.has(id)) {
      draft.fault(place, 'REQUIRED', `Data node ${quote(id)} has no row in NetworkStations.`);
    }
    const attributes = {
      [noteName('Id')]: id,
      [noteName('IsReal')]: isReal,
      [noteName('NetworkStationId')]: placements.get(id)?.cells[0] ?? id,
    };
    const role = access.has(id) ? 'ACCESS' : 'EDGE';
    const station = stationOf.get(key) ?? UNREADABLE;
    draft.add('dataNodes', { key, station, role, attributes }, place);
  }
}

/** A tuple, and ways to read the cell at a position. */
interface Row extends Tuple {
  readonly number: (at: number) => number | Unreadable;
  readonly station: (at: number) => string | Unreadable;
  readonly node: (at: number) => string | Unreadable;
}

class TableReader {
  readonly #separator: DecimalSeparator;
  readonly #targets: Record<'TranspNodes' | 'DataNodes', Map<string, Tuple>>;

  constructor(
    private readonly draft: Draft,
    private readonly tables: Tables,
  ) {
    const cells = TABLE_NAMES.flatMap((name) => tables[name] ?? []).flatMap(({ cells }) => cells);
    this.#separator = draft.defaults.decimalSeparator ?? provenSeparator(cells) ?? '.';
    this.#targets = {
      TranspNodes: this.index('TranspNodes', 0),
      DataNodes: this.index('DataNodes', 0),
    };
  }

  has(table: TableName): boolean {
    return this.tables[table] !== undefined;
  }

  rows(table: TableName): Row[] {
    return (this.tables[table] ?? []).map((tuple) => {
      const { place, cells } = tuple;
      const isWhole = cells.length === TABLES[table].columns.length;
      const cell =
        <Value>(read: (text: string, column: string) => Value) =>
        (at: number) =>
          isWhole ? read(cells[at], TABLES[table].columns[at]) : UNREADABLE;
      return {
        ...tuple,
        number: cell((text, column) =>
          this.draft.number({ ...place, column }, text, this.#separator),
        ),
        station: cell((id, column) => this.#nameIn('TranspNodes', id, column, tuple)),
        node: cell((id, column) => this.#nameIn('DataNodes', id, column, tuple)),
      };
    });
  }

  /** The rows by a column that must not repeat. */
  index(table: TableName, at: number): Map<string, Tuple> {
    const index = new Map<string, Tuple>();
    for (const tuple of this.tables[table] ?? []) {
      const id = tuple.cells.at(at);
      if (id === undefined) continue;
      const earlier = index.get(id);
      if (earlier) {
        const cause = `${TABLES[table].columns[at]} ${quote(id)} is already in ${table}, on line ${earlier.place.line}.`;
        this.draft.fault(tuple.place, 'DUPLICATE_KEY', cause);
      } else index.set(id, tuple);
    }
    return index;
  }

  #nameIn(
    table: 'TranspNodes' | 'DataNodes',
    id: string,
    column: string,
    { place }: Tuple,
  ): string | Unreadable {
    const target = this.#targets[table].get(id);
    if (target) return target.cells.at(1) ?? id;
    if (!this.has(table)) return UNREADABLE;
    const cause = `${column} is ${quote(id)}, but ${table} has no such id.`;
    return this.draft.fault(place, 'UNKNOWN_REFERENCE', cause);
  }
}
