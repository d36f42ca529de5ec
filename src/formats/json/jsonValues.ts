/** For JSON of another tool's making, whose shape nothing has checked. */
import { isObject, type JsonObject } from '../../model/isObject.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';

/** Undefined unless it is a number, a flag, or text that is not blank. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return (typeof value === 'string' && value.trim().normalize()) || undefined;
}

/** The objects of a list that may be absent, each with its place. Anything else is a fault. */
export function objectsOf(draft: Draft, place: Place, list: unknown): [JsonObject, Place][] {
  if (!Array.isArray(list)) {
    if (list != null) draft.fault(place, 'INVALID_VALUE', 'This must be a list.');
    return [];
  }
  return list.flatMap((item: unknown, at): [JsonObject, Place][] => {
    const own = { ...place, member: `${place.member}[${at}]` };
    if (isObject(item)) return [[item, own]];
    draft.fault(own, 'INVALID_VALUE', 'This must be an object.');
    return [];
  });
}
