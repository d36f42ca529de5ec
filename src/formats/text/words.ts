/** How tables, graph files and maps alike tell of plans, junctions and risk groups. */
import { spellingOf } from './spelling.js';

const PLANNED =
  /\b(?:planned|planning|proposed|future|projected|under ?(?:construction|development)|in ?construction|decommissioned|inactive|retired|abandoned|(?:not in|out of) service)\b/i;
/** Besides what `saysPlanned` knows. In a column of statuses, these cannot be part of a name. */
const NOT_IN_SERVICE =
  /^(?:plan|(?:in|under)?(?:build|design|construction)|tobe.+|inprogress|ordered|onorder|pending|(?:de)?provisioning|decom.*|cancell?ed|offline|not.*)$/;
const JUNCTION =
  /^(?:ila|ola|(?:inline|line)?amp(?:lifier)?(?:site|hut)?|fused|splice(?:point)?|junction|joint|manhole|handhole|repeatersite)$/;

/** Of any text, such as a name. */
export function saysPlanned(text: string): boolean {
  return PLANNED.test(text.replace(/[_-]/g, ' '));
}

export function isUnbuilt(status: string): boolean {
  return saysPlanned(status) || NOT_IN_SERVICE.test(spellingOf(status));
}

/** Of a site that only passes the fibre on, and gets no router. */
export function isJunctionType(type: string): boolean {
  return JUNCTION.test(spellingOf(type));
}

/** `D1 D2`, `D1+D2` and `101 102` are two groups each. `Duct 1` and `12/3` are one. */
export function splitRun(name: string, known: ReadonlySet<string>): string[] {
  const pieces = name.split(/[\s/+&]+/).filter((piece) => piece !== '' && piece !== 'and');
  if (pieces.length < 2) return [name];
  const stems = new Set(pieces.map((piece) => /^(\D*)\d+$/.exec(piece)?.[1]));
  const isSeries = stems.size === 1 && !stems.has(undefined) && !/^\d+\//.test(name);
  if (isSeries || pieces.every((piece) => known.has(piece))) return pieces;
  const phrases = name.split(/ (?:[/+&]|and) /).map((phrase) => phrase.trim());
  return phrases.some((phrase) => phrase !== name && known.has(phrase)) ? phrases : [name];
}
