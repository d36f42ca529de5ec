/** The Open Fibre Data Standard, as a package of networks or as GeoJSON of nodes and of spans. */
import { isObject, type JsonObject } from '../../model/isObject.js';
import { objectsOf, textOf } from '../json/jsonValues.js';
import { parseJson } from '../json/parseJson.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { propertiesOf } from '../topology/properties.js';
import { addFeatures, nameNetwork } from './addFeatures.js';
import type { MapFeature, MapPoint } from './fibreMap.js';
import { inOneLine, lineKm, nearestMetre } from './geometry/sphere.js';
import { geoJsonFeatures } from './readGeoJson.js';
import { readGeometry } from './readGeometry.js';

export function readOfds(draft: Draft, file: string, text: string): void {
  const json = parseJson(draft, file, text);
  if (!isObject(json)) refuseAt({ file }, 'UNKNOWN_FORMAT', 'This is not an OFDS object.');
  const isGeoJson = 'features' in json || 'geometry' in json;
  const networks = isGeoJson ? readFeatures(draft, file, json) : readPackage(draft, file, json);
  const names = new Set(networks.map(({ name }) => textOf(name)));
  if (names.size === 1) nameNetwork(draft, file, [...names][0]);
}

/** @returns the networks. */
function readPackage(draft: Draft, file: string, json: JsonObject): JsonObject[] {
  const networks: [JsonObject, Place][] =
    'networks' in json
      ? objectsOf(draft, { file, member: 'networks' }, json.networks)
      : [[json, { file }]];
  for (const [network, { member }] of networks) {
    const id = textOf(network.id) ?? (networks.length > 1 ? member : undefined);
    const list = (name: string): [JsonObject, Place][] =>
      objectsOf(draft, { file, member: member ? `${member}.${name}` : name }, network[name]);
    for (const [node, place] of list('nodes')) addNode(draft, place, node, id);
    for (const [span, place] of list('spans')) addSpan(draft, place, span, id);
  }
  return networks.map(([network]) => network);
}

/** @returns each feature's network. */
function readFeatures(draft: Draft, file: string, json: JsonObject): JsonObject[] {
  return geoJsonFeatures(draft, file, json).map(([{ id, geometry, properties }, place]) => {
    const item: JsonObject = { id, ...(isObject(properties) && properties) };
    const network = isObject(item.network) ? item.network : {};
    const isSpan = isObject(geometry)
      ? !String(textOf(geometry.type)).endsWith('Point') && item.featureType !== 'node'
      : item.featureType === 'span' || 'start' in item || 'end' in item;
    if (isSpan) addSpan(draft, place, { ...item, route: geometry }, textOf(network.id));
    else addNode(draft, place, { ...item, location: geometry }, textOf(network.id));
    return network;
  });
}

function addNode(draft: Draft, place: Place, node: JsonObject, network?: string): void {
  draft.spend('rows');
  draft.map.points.push(pointOf(draft, place, node, network));
}

function addSpan(draft: Draft, place: Place, span: JsonObject, network?: string): void {
  draft.spend('rows');
  // An end is the id of a node, or in GeoJSON a copy of it.
  const ends = [span.start, span.end].map((end) => {
    const point = pointOf(draft, place, isObject(end) ? end : { id: end }, network);
    return point.id === undefined ? undefined : point;
  });
  const { lines } = readGeometry(draft, place, span.route);
  const feature = featureOf(place, span, network);
  // Without both ends, the parts of a route are joined like any map's lines.
  if (lines.length > 1 && ends.includes(undefined)) {
    addFeatures(draft, place.file, [{ ...feature, shapes: { points: [], lines } }]);
    return;
  }
  const stated = textOf(span.fibreLength);
  const fibreLength = stated === undefined ? undefined : draft.number(place, stated);
  draft.map.lines.push({
    ...feature,
    ends,
    points: inOneLine(lines),
    lengthKm:
      lines.length > 1 ? nearestMetre(lines.reduce((km, line) => km + lineKm(line), 0)) : undefined,
    fibreLength: typeof fibreLength === 'number' && fibreLength > 0 ? fibreLength : undefined,
  });
}

function pointOf(draft: Draft, place: Place, node: JsonObject, network?: string): MapPoint {
  const [at] = readGeometry(draft, place, node.location).points;
  return { ...featureOf(place, node, network), at };
}

function featureOf(place: Place, item: JsonObject, network?: string): MapFeature {
  const [id, name] = [item.id, item.name].map(textOf);
  return { place, properties: propertiesOf(item), id, name, network };
}
