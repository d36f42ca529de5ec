import { refuse } from '../model/finding.js';

export const WRITABLE_FORMATS = ['OPTMPLS', 'JSON', 'CSV', 'XLSX'] as const;
/** KML stands for KMZ too, and OFDS for both its JSON and its GeoJSON. */
export const FORMATS = [
  ...WRITABLE_FORMATS,
  'SNDLIB',
  'SNDLIB_XML',
  'GML',
  'GRAPHML',
  'NODE_LINK',
  'KML',
  'GEOJSON',
  'OFDS',
] as const;

export type Format = (typeof FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];

/** For a caller in JavaScript, whom no type holds to the formats. */
export function refuseFormat(known: readonly Format[]): never {
  refuse('INVALID_VALUE', `The format must be one of ${known.join(', ')}.`, ['format']);
}
