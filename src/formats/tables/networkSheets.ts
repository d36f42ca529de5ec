import { KIND, KINDS, SETTINGS, type KindDescription } from '../../model/inputs/kinds.js';
import { valuesOf } from '../../model/inputs/rows.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import { featureFields, featureOf, setsFeatureFields } from '../featureFields.js';
import { joinKeys } from './cellText.js';
import type { Sheet, SheetValue } from './sheet.js';
import { USE_DEFAULTS } from './vocabulary.js';

/** A template has every column, and lets an import fill the tables that stay empty. */
export function networkSheets(network: Network, { isTemplate = false } = {}): Sheet[] {
  const withFeatures = isTemplate || setsFeatureFields(network);
  const setting = (name: string): SheetValue[] => [name, cellOf(SETTINGS, network.settings, name)];
  const rows = [
    ...Object.keys(SETTINGS.fields)
      .filter((name) => !featureOf('settings', name))
      .map(setting),
    [USE_DEFAULTS, isTemplate],
    ...(withFeatures ? featureFields('settings').map(setting) : []),
  ];
  return [
    { name: 'settings', header: ['setting', 'value'], rows },
    ...KINDS.map((kind) => kindSheet(network, kind, withFeatures)),
  ];
}

/** The features' columns come last, so that the others have one place in every network. */
export function kindSheet(
  network: Network,
  kind: Kind,
  withFeatures = setsFeatureFields(network),
): Sheet {
  const header = [
    'key',
    ...Object.keys(KIND[kind].fields).filter((name) => !featureOf(kind, name)),
    ...(withFeatures ? featureFields(kind) : []),
  ];
  const rows = network[kind].map((row) => header.map((name) => cellOf(KIND[kind], row, name)));
  return { name: kind, header, rows };
}

function cellOf({ fields }: KindDescription, row: object, name: string): SheetValue {
  const value = valuesOf(row)[name] ?? fields[name].fallback;
  if (typeof value !== 'object' || value === null) return value as SheetValue;
  if (Object.keys(value).length === 0) return null;
  return Array.isArray(value) ? joinKeys(value as string[]) : JSON.stringify(value);
}
