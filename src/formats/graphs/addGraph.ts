import type { Draft } from '../reading/draft.js';
import { addTopology } from '../topology/addTopology.js';
import type { Topology } from '../topology/topology.js';

/** A node or an edge of GML or GraphML. */
export interface GraphItem {
  readonly line: number;
  /** By `propertyName`. */
  readonly properties: Map<string, string>;
}

export interface GraphFile {
  readonly properties: Map<string, string>;
  readonly nodes: GraphItem[];
  readonly edges: GraphItem[];
  readonly isDirected: boolean;
}

export function propertyName(written: string): string {
  return written.toLowerCase().replace(/[_ ]/g, '');
}

const LONGITUDE = ['longitude', 'lon', 'lng', 'long'];
const LATITUDE = ['latitude', 'lat'];
const UNITLESS_LENGTH = ['length', 'distance', 'dist'];

/** Reads the properties as the Topology Zoo names them, and a few common others. */
export function addGraph(draft: Draft, file: string, graph: GraphFile): void {
  const isGeographic = graph.nodes.some((node) => firstOf(node, LATITUDE));
  const topology: Topology = {
    file,
    name: firstOf(graph, ['label', 'name', 'network']),
    isDirected: graph.isDirected,
    coordinates: isGeographic ? 'GEOGRAPHIC' : undefined,
    nodes: graph.nodes.map((node) => ({
      place: { file, line: node.line },
      id: firstOf(node, ['id']),
      label: firstOf(node, ['label', 'name']),
      x: firstOf(node, isGeographic ? LONGITUDE : ['x']),
      y: firstOf(node, isGeographic ? LATITUDE : ['y']),
      isJunction: firstOf(node, ['hyperedge']) === '1',
    })),
    links: graph.edges.map((edge) => ({
      place: { file, line: edge.line },
      source: firstOf(edge, ['source']),
      target: firstOf(edge, ['target']),
      lengthKm: firstOf(edge, ['lengthkm', 'distancekm', ...UNITLESS_LENGTH]),
    })),
    demands: [],
  };
  if (graph.edges.some((edge) => firstOf(edge, UNITLESS_LENGTH))) {
    draft.warn({ file }, 'DEFAULT_LENGTH_UNIT', 'Edge lengths that state no unit are read as km.');
  }
  addTopology(draft, topology);
}

function firstOf(
  { properties }: Pick<GraphItem, 'properties'>,
  names: string[],
): string | undefined {
  return names.map((name) => properties.get(name)?.trim().normalize()).find(Boolean);
}
