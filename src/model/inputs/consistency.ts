/** Conditions that involve several fields or rows. Every stored network meets them. */
import { listSome, quote, type Finding } from '../finding.js';
import { nameOf } from './kinds.js';
import { routeFault } from './route.js';
import { tableOf, type Tables } from './tables.js';
import type { DataNode, InputRef, InputRow, Kind, RowOf } from './types.js';
import { walkPath } from './walkPath.js';

/** Sees only rows whose own fields are valid. A row that it cannot find is reported elsewhere. */
interface SoundRows {
  all<K extends Kind>(kind: K): RowOf[K][];
  find<K extends Kind>(kind: K, key: string): RowOf[K] | undefined;
}

/**
 * A check sees a row and what it refers to, and in these kinds also the rows with the same value in
 * this field (null: all rows). `neighbourhood` relies on that.
 */
export const RIVAL_FIELDS: Partial<Record<Kind, string | null>> = {
  excessCurve: null,
  existingLinks: 'potentialEdge',
  existingAccessLinks: 'accessNode',
};

/** Each fault's first input is the row at fault, and its path is the field there. */
export function consistencyFaults(tables: Tables, broken: ReadonlySet<InputRow>): Finding[] {
  const rows: SoundRows = {
    all: (kind) => [...tableOf(tables, kind).values()].filter((row) => !broken.has(row)),
    find: (kind, key) => {
      const row = tableOf(tables, kind).get(key);
      return row && !broken.has(row) ? row : undefined;
    },
  };
  const checks = [selfLoops, positions, routes, homes, curve, existingLinks, existingAccessLinks];
  return checks.flatMap((check) => [...check(rows)]);
}

function fault(code: string, inputs: InputRef[], field: string, cause: string): Finding {
  return { code, message: `In ${nameOf(inputs[0])}, ${cause}.`, path: [field], inputs };
}

function* selfLoops(rows: SoundRows): Iterable<Finding> {
  for (const kind of ['transportLinks', 'potentialEdges', 'traffic', 'cutPairs'] as const) {
    for (const { key, a, b } of rows.all(kind)) {
      if (a === b) yield fault('SELF_LOOP', [{ kind, key }], 'b', `a and b are both ${quote(a)}`);
    }
  }
}

function* positions(rows: SoundRows): Iterable<Finding> {
  for (const { key, latitude, longitude, x, y } of rows.all('stations')) {
    const invalid = (field: string, cause: string): Finding =>
      fault('INVALID_POSITION', [{ kind: 'stations', key }], field, cause);
    if ((latitude === null) !== (longitude === null)) {
      yield invalid('latitude', 'latitude and longitude must be given together');
    } else if ((x === null) !== (y === null)) {
      yield invalid('x', 'x and y must be given together');
    } else if (latitude !== null && x !== null) {
      yield invalid('x', 'the position is either latitude and longitude, or x and y');
    }
  }
}

function* routes(rows: SoundRows): Iterable<Finding> {
  for (const { key, route } of rows.all('transportLinks')) {
    const cause = route != null && routeFault(route);
    const inputs: InputRef[] = [{ kind: 'transportLinks', key }];
    if (cause) yield fault('INVALID_ROUTE', inputs, 'route', `route ${cause}`);
  }
}

function* homes(rows: SoundRows): Iterable<Finding> {
  for (const { key, role, homes } of rows.all('dataNodes')) {
    const invalid = (cause: string, ...others: string[]): Finding => {
      const inputs = [key, ...others].map((key): InputRef => ({ kind: 'dataNodes', key }));
      return fault('INVALID_HOMES', inputs, 'homes', cause);
    };
    if (role === 'EDGE' && homes.length > 0) yield invalid('only an access node has homes');
    if (homes.length > 2) yield invalid('there are more than two homes');
    for (const home of homes) {
      if (rows.find('dataNodes', home)?.role !== 'ACCESS') continue;
      yield invalid(`the home ${quote(home)} is not an edge node`, home);
    }
  }
}

function* curve(rows: SoundRows): Iterable<Finding> {
  const points = rows.all('excessCurve').sort((left, right) => left.soldMbps - right.soldMbps);
  for (const [at, point] of points.entries()) {
    const before = at > 0 ? points[at - 1] : undefined;
    const inputs = [point, before ?? point].map(({ key }): InputRef => ({
      kind: 'excessCurve',
      key,
    }));
    if (point.soldMbps === 0 && point.neededMbps > 0) {
      yield fault('INVALID_CURVE', [inputs[0]], 'neededMbps', 'selling 0 Mbps must need 0 Mbps');
    } else if (before?.soldMbps === point.soldMbps) {
      const cause = `soldMbps ${point.soldMbps} repeats that of point ${quote(before.key)}`;
      yield fault('INVALID_CURVE', inputs, 'soldMbps', cause);
    } else if (before && point.neededMbps < before.neededMbps) {
      const cause = `the curve falls from ${before.neededMbps} Mbps at point ${quote(before.key)} to ${point.neededMbps}`;
      yield fault('FALLING_CURVE', inputs, 'neededMbps', cause);
    }
  }
}

function* existingLinks(rows: SoundRows): Iterable<Finding> {
  const builtOn = new Map<string, InputRef>();
  for (const { key, potentialEdge, path } of rows.all('existingLinks')) {
    const link: InputRef = { kind: 'existingLinks', key };
    const other = builtOn.get(potentialEdge);
    if (other) {
      const cause = `potential edge ${quote(potentialEdge)} already has ${nameOf(other)}; add a parallel potential edge`;
      yield fault('DUPLICATE_LINK', [link, other], 'potentialEdge', cause);
    }
    builtOn.set(potentialEdge, link);

    const edge = rows.find('potentialEdges', potentialEdge);
    const [a, b] = edge ? [edge.a, edge.b].map((node) => rows.find('dataNodes', node)) : [];
    if (!a || !b) continue;
    yield* pathBetween(rows, [link, { kind: 'potentialEdges', key: potentialEdge }], path, a, b);
  }
}

/** For each access node. */
export const MOST_ACCESS_LINKS = 2;

/** Whether two links suit the access policy and the pins is for a run to say, since it may override those. */
function* existingAccessLinks(rows: SoundRows): Iterable<Finding> {
  const linksOf = new Map<string, InputRef[]>();
  for (const row of rows.all('existingAccessLinks')) {
    const link: InputRef = { kind: 'existingAccessLinks', key: row.key };
    const others = linksOf.get(row.accessNode) ?? [];
    if (others.length < MOST_ACCESS_LINKS) linksOf.set(row.accessNode, [...others, link]);
    else {
      const cause = `access node ${quote(row.accessNode)} already has ${listSome(others.map(nameOf))}, and no access policy uses a third. Give parallel links on one path as members`;
      yield fault('TOO_MANY_ACCESS_LINKS', [link, ...others], 'accessNode', cause);
    }

    const [a, b] = [row.accessNode, row.edgeNode].map((node) => rows.find('dataNodes', node));
    const invalid = (field: 'accessNode' | 'edgeNode', cause: string): Finding => {
      const node: InputRef = { kind: 'dataNodes', key: row[field] };
      return fault('INVALID_ACCESS', [link, node], field, `${field} ${quote(row[field])} ${cause}`);
    };
    if (a?.role === 'EDGE') yield invalid('accessNode', 'is an edge node');
    if (b?.role === 'ACCESS') yield invalid('edgeNode', 'is an access node');
    if (a?.role !== 'ACCESS' || b?.role !== 'EDGE') continue;
    if (a.station !== b.station) yield* pathBetween(rows, [link], row.path, a, b);
    else {
      const ends = [b, a].map(({ key }): InputRef => ({ kind: 'dataNodes', key }));
      const cause = `both nodes are in station ${quote(a.station)}, where a join needs no access link. Pin the home instead`;
      yield fault('INVALID_ACCESS', [link, ...ends], 'edgeNode', cause);
    }
  }
}

/** @param inputs The link first. */
function* pathBetween(
  rows: SoundRows,
  inputs: readonly InputRef[],
  path: readonly string[],
  a: DataNode,
  b: DataNode,
): Iterable<Finding> {
  const spans = path.map((span) => rows.find('transportLinks', span));
  if (!spans.every((span) => span !== undefined) || walkPath(spans, a.station, b.station)) return;
  const cause = `the path is not a simple path between stations ${quote(a.station)} and ${quote(b.station)}`;
  const involved: InputRef[] = [
    ...[a, b].map(({ key }): InputRef => ({ kind: 'dataNodes', key })),
    ...path.map((key): InputRef => ({ kind: 'transportLinks', key })),
  ];
  yield fault('INVALID_PATH', [...inputs, ...involved], 'path', cause);
}
