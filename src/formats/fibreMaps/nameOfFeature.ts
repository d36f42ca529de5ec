import { quote } from '../../model/finding.js';
import { spotOf } from '../reading/place.js';
import type { MapFeature } from './fibreMap.js';

/** Such as `"Coast route" (line 12)`. Names alone repeat too often on a map. */
export function nameOfFeature({ name, place }: Pick<MapFeature, 'name' | 'place'>): string {
  return name ? `${quote(name)} (${spotOf(place)})` : spotOf(place);
}

/** Those that may hold a feature's name, the likeliest first. */
export const NAME_PROPERTIES = [
  'name',
  'sitename',
  'stationname',
  'nodename',
  'popname',
  'label',
  'title',
  'site',
  'city',
  'nombre',
  'nome',
  'nom',
];
