import { listSome, quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import type { Draft, DraftValues } from '../reading/draft.js';
import { spotOf } from '../reading/place.js';
import type { Topology, TopologyNode } from './topology.js';

/** @returns each node id's station key: its label, with the id added where labels repeat. */
export function addStations(draft: Draft, topology: Topology): Map<string, string> {
  const nodes = nodesById(draft, topology);
  const namesakes = new Map<string, string[]>();
  for (const [id, { label }] of nodes) append(namesakes, label || id, id);
  const repeated = [...namesakes].filter(([, ids]) => ids.length > 1).map(([label]) => label);
  if (repeated.length > 0) {
    const cause = `Some labels repeat, so their stations' keys end in "#" and the node's id: ${listSome(repeated.map(quote))}.`;
    draft.warn({ file: topology.file }, 'REPEATED_LABELS', cause);
  }

  const isGeographic = coordinatesOf(draft, topology) === 'GEOGRAPHIC';
  const maker = new KeyMaker();
  const keys = new Map<string, string>();
  for (const [id, node] of nodes) {
    const name = node.label || id;
    const key = maker.take(namesakes.get(name)!.length > 1 ? `${name}#${id}` : name);
    keys.set(id, key);
    if (node.isJunction) draft.junctions.add(key);
    const position = positionOf(draft, node, isGeographic);
    draft.add('stations', { key, name: node.label || undefined, ...position }, node.place, {
      part: node.part,
    });
  }
  return keys;
}

function nodesById(draft: Draft, { nodes }: Topology): Map<string, TopologyNode> {
  const byId = new Map<string, TopologyNode>();
  for (const node of nodes) {
    const earlier = node.id && byId.get(node.id);
    if (!node.id) draft.fault(node.place, 'REQUIRED', 'This node has no id.');
    else if (earlier) {
      const cause = `Node ${quote(node.id)} is already on ${spotOf(earlier.place)}.`;
      draft.fault(node.place, 'DUPLICATE_KEY', cause);
    } else byId.set(node.id, node);
  }
  return byId;
}

function coordinatesOf(draft: Draft, { file, nodes, coordinates }: Topology): string {
  const stated = draft.defaults.coordinates ?? coordinates;
  if (stated) return stated;
  const isOffGlobe = ({ x, y }: TopologyNode): boolean =>
    Math.abs(Number(x)) > 180 || Math.abs(Number(y)) > 90;
  const isPlanar = nodes.some(isOffGlobe);
  if (nodes.some(({ x }) => x)) {
    const reading = isPlanar
      ? 'Some cannot be, so all are read as planar'
      : 'All could be, so they are read as longitude and latitude';
    const cause = `The file does not say whether its positions are degrees. ${reading}. The option "coordinates" overrides this.`;
    draft.warn({ file }, 'DEFAULT_COORDINATES', cause);
  }
  return isPlanar ? 'PLANAR' : 'GEOGRAPHIC';
}

function positionOf(
  draft: Draft,
  node: TopologyNode,
  isGeographic: boolean,
): DraftValues<'stations'> {
  if (!node.x && !node.y) return {};
  const [x, y] = [node.x, node.y].map((text) => (text ? draft.number(node.place, text) : null));
  return isGeographic
    ? { longitude: x, latitude: y, x: null, y: null }
    : { longitude: null, latitude: null, x, y };
}
