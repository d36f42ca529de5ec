import { KIND, KINDS, SETTINGS } from '../../model/inputs/kinds.js';
import { valuesOf } from '../../model/inputs/rows.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import { joinKeys } from './cellText.js';
import type { Sheet, SheetValue } from './sheet.js';
import { USE_DEFAULTS } from './vocabulary.js';

/** `useDefaults` is whether an import of these sheets should fill what they leave empty. */
export function networkSheets(network: Network, useDefaults: boolean): Sheet[] {
  const settings = Object.keys(SETTINGS.fields).map((name) => [
    name,
    cellValue(valuesOf(network.settings)[name]),
  ]);
  return [
    {
      name: 'settings',
      header: ['setting', 'value'],
      rows: [...settings, [USE_DEFAULTS, useDefaults]],
    },
    ...KINDS.map((kind) => kindSheet(network, kind)),
  ];
}

export function kindSheet(network: Network, kind: Kind): Sheet {
  const header = ['key', ...Object.keys(KIND[kind].fields)];
  const rows = network[kind].map((row) => header.map((name) => cellValue(valuesOf(row)[name])));
  return { name: kind, header, rows };
}

function cellValue(value: unknown): SheetValue {
  if (typeof value !== 'object' || value === null) return value as SheetValue;
  if (Object.keys(value).length === 0) return null;
  return Array.isArray(value) ? joinKeys(value as string[]) : JSON.stringify(value);
}
