import { KIND, SETTINGS, type KindDescription } from '../../model/inputs/kinds.js';
import type { Kind } from '../../model/inputs/types.js';
import type { InputKind } from '../generated/graphql.js';
import { networkPath, withQuery } from '../paths.js';
import { capitalised } from '../words/format.js';

interface InputTable extends KindDescription {
  readonly slug: string;
  readonly title: string;
  /** As descriptions of inputs and files of mappings name it. */
  readonly list: Kind | 'settings';
}

function table(list: Kind, slug: string, title: string): InputTable {
  return { ...KIND[list], list, slug, title };
}

export const INPUT_TABLES: Record<InputKind, InputTable> = {
  TRAFFIC: table('traffic', 'traffic', 'Traffic'),
  TECHNOLOGY: table('technologies', 'technologies', 'Technologies'),
  STATION: table('stations', 'stations', 'Stations'),
  TRANSPORT_LINK: table('transportLinks', 'spans', 'Spans'),
  DATA_NODE: table('dataNodes', 'data-nodes', 'Data nodes'),
  POTENTIAL_EDGE: table('potentialEdges', 'potential-edges', 'Potential edges'),
  EXCESS_CURVE_POINT: table('excessCurve', 'excess-curve', 'Excess curve'),
  RISK_GROUP: table('riskGroups', 'risk-groups', 'Risk groups'),
  CUT_PAIR: table('cutPairs', 'cut-pairs', 'Pairs of cuts'),
  EXISTING_LINK: table('existingLinks', 'existing-links', 'Existing links'),
  EXISTING_ACCESS_LINK: table(
    'existingAccessLinks',
    'existing-access-links',
    'Existing access links',
  ),
  SETTINGS: { ...SETTINGS, list: 'settings', slug: 'rules', title: 'Rules' },
};

export const INPUT_KINDS = Object.keys(INPUT_TABLES) as InputKind[];

export function kindOfList(list: Kind): InputKind {
  return INPUT_KINDS.find((kind) => INPUT_TABLES[kind].list === list)!;
}

export function kindOfSlug(slug: string | null | undefined): InputKind | undefined {
  return INPUT_KINDS.find((kind) => INPUT_TABLES[kind].slug === (slug ?? 'traffic'));
}

export interface InputRef {
  readonly kind: InputKind;
  readonly key: string;
}

export const SETTINGS_REF: InputRef = { kind: 'SETTINGS', key: 'settings' };

export function inputName({ kind, key }: InputRef): string {
  return kind === 'SETTINGS' ? 'Settings' : `${capitalised(INPUT_TABLES[kind].label)} ${key}`;
}

export function inputPath(networkKey: string, { kind, key }: InputRef): string {
  return withQuery(networkPath(networkKey, 'inputs', INPUT_TABLES[kind].slug), { key });
}

/** `version` is the revision to point out. */
export function historyPath(networkKey: string, { kind, key }: InputRef, version?: number): string {
  const query = { table: INPUT_TABLES[kind].slug, key, version: version?.toString() ?? null };
  return withQuery(networkPath(networkKey, 'history'), query);
}
