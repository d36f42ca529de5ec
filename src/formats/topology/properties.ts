/** What graph files and maps say about a node or a link, under the names that people give it. */
import { isObject } from '../../model/isObject.js';
import type { OptionalPart } from '../importOptions.js';
import { textOf } from '../json/jsonValues.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { OWNER_NAMES, RISK_GROUP_NAMES, STATUS_NAMES } from '../text/fieldNames.js';
import { foreignOwners } from '../text/owners.js';
import { isUnbuilt, saysPlanned, splitRun } from '../text/words.js';

/** Texts by `propertyName`. */
export type Properties = Map<string, string>;

export function propertyName(written: string): string {
  return written.toLowerCase().replace(/[\s_\-()[\]]/g, '');
}

/** The members of a JSON object that are texts, numbers or flags, or lists of these. */
export function propertiesOf(object: unknown): Properties {
  const properties: Properties = new Map();
  for (const [name, value] of Object.entries(isObject(object) ? object : {})) {
    const texts = [value].flat().flatMap((item) => textOf(item) ?? []);
    if (texts.length > 0) properties.set(propertyName(name), texts.join('|'));
  }
  return properties;
}

/** As pandas, NetworkX and ArcGIS write a value that is missing. */
const MISSING = /^(?:[+-]?nan|none|null|<null>|&lt;null&gt;|n\/?a|-)$/i;

export function firstOf(properties: Properties, names: readonly string[]): string | undefined {
  return names.map((name) => properties.get(name)?.trim().normalize()).find(Boolean);
}

/** For a figure or a code, where "None" cannot be a name. */
export function firstKnown(properties: Properties, names: readonly string[]): string | undefined {
  return names
    .map((name) => firstOf(properties, [name]))
    .find((text) => text && !MISSING.test(text));
}

/** A phase may be just a number. */
const SURE_STATUS = STATUS_NAMES.filter((name) => name !== 'phase');
/** Where there is no status, the Topology Zoo and map makers tell of plans in these. */
const REMARKS = ['state', 'linklabel', 'linknote', 'linktype', 'type', 'name', 'label'];
const YES = /^(?:1|1\.0|true|yes)$/i;
const NO = /^(?:0|0\.0|false|no)$/i;

export function partOfLink(properties: Properties): OptionalPart | undefined {
  const remarks = firstKnown(properties, SURE_STATUS) ? [] : REMARKS;
  const isRemarked = remarks.some((name) => saysPlanned(properties.get(name) ?? ''));
  return isRemarked || isPlanned(properties) ? 'PLANNED' : undefined;
}

/** Whether an owner is another operator depends on all the nodes. */
export function nodePartReader(
  draft: Draft,
  nodes: readonly { place: Place; properties: Properties }[],
): (properties: Properties) => OptionalPart | undefined {
  const ownerOf = (properties: Properties): string => firstKnown(properties, OWNER_NAMES) ?? '';
  const owners = nodes.map(({ properties }) => ownerOf(properties)).filter(Boolean);
  const foreign = foreignOwners(owners, (cause) =>
    draft.warn({ file: nodes[0].place.file }, 'ASSUMED_MEANING', cause),
  );
  return (properties) => {
    if (foreign.has(ownerOf(properties)) || isExternal(properties)) return 'EXTERNAL';
    return isPlanned(properties) ? 'PLANNED' : undefined;
  };
}

function isExternal(properties: Properties): boolean {
  return NO.test(firstOf(properties, ['internal']) ?? '') || isSet(properties, 'external');
}

function isPlanned(properties: Properties): boolean {
  return (
    isUnbuilt(firstKnown(properties, STATUS_NAMES) ?? '') ||
    YES.test(firstOf(properties, ['planned', 'isplanned']) ?? '') ||
    NO.test(firstOf(properties, ['live', 'inservice', 'active']) ?? '')
  );
}

export function isSet(properties: Properties, flag: string): boolean {
  return YES.test(firstOf(properties, [flag]) ?? '');
}

const RISK_GROUPS = new Set(RISK_GROUP_NAMES);

export function namesRiskGroups(name: string): boolean {
  return RISK_GROUPS.has(name);
}

/** A value may name several, also as Python prints a list. */
export function riskGroupsOf(properties: Properties): string[] {
  const names = [...properties.keys()].filter(namesRiskGroups).flatMap((property) =>
    (firstKnown(properties, [property]) ?? '')
      .replace(/^[[({](.*)[\])}]$/s, '$1')
      .split(/[|;,]/)
      .flatMap((name) => splitRun(name.trim().replace(/^(['"])(.*)\1$/s, '$2'), new Set())),
  );
  // "Duct: yes" says how a cable is laid, and not with what.
  return [...new Set(names)].filter(
    (name) => name && !MISSING.test(name) && !/^(?:true|false|yes|no)$/i.test(name),
  );
}
