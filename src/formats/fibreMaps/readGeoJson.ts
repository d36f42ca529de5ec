import { isObject, type JsonObject } from '../../model/isObject.js';
import { objectsOf, textOf } from '../json/jsonValues.js';
import { parseJson } from '../json/parseJson.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { firstOf, propertiesOf } from '../topology/properties.js';
import { addFeatures, type DrawnFeature } from './addFeatures.js';
import { NAME_PROPERTIES } from './nameOfFeature.js';
import { readGeometry } from './readGeometry.js';

/** RFC 7946: a collection, one feature, or a bare geometry. */
export function readGeoJson(draft: Draft, file: string, text: string): void {
  const json = parseJson(draft, file, text);
  if (!isObject(json)) refuseAt({ file }, 'UNKNOWN_FORMAT', 'This is not a GeoJSON object.');
  const features = geoJsonFeatures(draft, file, json).map(([feature, place]): DrawnFeature => {
    const properties = propertiesOf(feature.properties);
    const id = firstOf(properties, ['id', 'key']) ?? textOf(feature.id);
    const shapes = readGeometry(draft, place, feature.geometry);
    return { place, properties, id, name: firstOf(properties, NAME_PROPERTIES), shapes };
  });
  if ('costBasis' in json) addExported(draft, features);
  else addFeatures(draft, file, features);
}

export function geoJsonFeatures(
  draft: Draft,
  file: string,
  json: JsonObject,
): [JsonObject, Place][] {
  if ('features' in json) return objectsOf(draft, { file, member: 'features' }, json.features);
  return [['geometry' in json ? json : { geometry: json }, { file }]];
}

/** A design's export states its spans' ends and lengths. Its links run in that fibre, and are none. */
function addExported(draft: Draft, features: readonly DrawnFeature[]): void {
  for (const { shapes, ...feature } of features) {
    const { place, properties } = feature;
    const [layer, key, km] = ['layer', 'key', 'lengthkm'].map((name) => properties.get(name));
    if (layer === 'station') draft.map.points.push({ ...feature, key, at: shapes.points[0] });
    if (layer !== 'span') continue;
    const ends = ['a', 'b'].map((end) => ({
      place,
      properties: new Map(),
      id: properties.get(end),
    }));
    const lengthKm = km === undefined ? undefined : Number(km);
    // A span without a route is drawn straight.
    const points = shapes.lines[0]?.length > 2 ? shapes.lines[0] : [];
    const invented = properties.get('invented')?.includes('LENGTHS');
    draft.map.lines.push({ ...feature, key, ends, lengthKm, invented, points });
  }
}
