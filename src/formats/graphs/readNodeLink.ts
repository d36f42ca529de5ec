/** Node-link JSON, as NetworkX, TopoHub and D3 write it. */
import { isObject, type JsonObject } from '../../model/isObject.js';
import { objectsOf, textOf } from '../json/jsonValues.js';
import { parseJson } from '../json/parseJson.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { propertiesOf } from '../topology/properties.js';
import type { TopologyDemand } from '../topology/topology.js';
import { addGraph } from './addGraph.js';
import type { GraphItem } from './graphFile.js';

export function readNodeLink(draft: Draft, file: string, text: string): void {
  const json = parseJson(draft, file, withoutNan(text));
  if (!isObject(json)) refuseAt({ file }, 'UNKNOWN_FORMAT', 'This is not a node-link object.');
  const list = (member: string): [JsonObject, Place][] =>
    objectsOf(draft, { file, member }, json[member]);
  const [nodes, edges] = [list('nodes'), [...list('edges'), ...list('links')]];
  assertWithin('rows', nodes.length + edges.length, file);

  const ids = nodes.map(([{ id, key, name }], at) => idOf(id ?? key ?? name) ?? String(at));
  // D3 and NetworkX 1 refer to a node by its place in the list.
  const isByPosition = !ids.some((id) => /^\d+$/.test(id));
  const endOf = (end: unknown): string | undefined =>
    (isByPosition && typeof end === 'number' ? ids[end] : undefined) ??
    idOf(isObject(end) ? end.id : end);
  const graph = isObject(json.graph) ? json.graph : {};
  addGraph(draft, file, {
    properties: propertiesOf(graph),
    isDirected: json.directed === true,
    nodes: nodes.map(([node, place], at) =>
      itemOf(place, { ...positionOf(node.pos), ...node, id: ids[at] }),
    ),
    edges: edges.map(([edge, place]) =>
      itemOf(place, {
        ...edge,
        source: endOf(edge.source ?? edge.from),
        target: endOf(edge.target ?? edge.to),
      }),
    ),
    demands: demandsOf(draft, file, graph.demands),
  });
}

/** Python writes a missing number as NaN, which is not JSON. */
function withoutNan(text: string): string {
  if (!text.includes('NaN')) return text;
  let isInString = false;
  return text.replace(/\\.|"|NaN/g, (token) => {
    if (token === '"') isInString = !isInString;
    return token === 'NaN' && !isInString ? '"nan"' : token;
  });
}

/** A node of NetworkX may be a tuple. */
function idOf(id: unknown): string | undefined {
  return Array.isArray(id) ? id.map(textOf).join(',') : textOf(id);
}

function positionOf(pos: unknown): JsonObject {
  return Array.isArray(pos) ? { x: pos[0], y: pos[1] } : {};
}

function itemOf(place: Place, item: JsonObject): GraphItem {
  return { place, properties: new Map([...propertiesOf(item.attributes), ...propertiesOf(item)]) };
}

/** TopoHub's traffic is `demands[source][target]`. */
function demandsOf(draft: Draft, file: string, demands: unknown): TopologyDemand[] {
  const entriesOf = (member: string, value: unknown): [string, unknown][] => {
    if (isObject(value)) return Object.entries(value);
    if (value != null)
      draft.fault({ file, member }, 'INVALID_VALUE', 'This must be an object, by node id.');
    return [];
  };
  return entriesOf('graph.demands', demands).flatMap(([source, row]) =>
    entriesOf(`graph.demands.${source}`, row).map(([target, value]) => ({
      place: { file, member: `graph.demands.${source}.${target}` },
      source: textOf(source),
      target: textOf(target),
      value: textOf(value),
    })),
  );
}
