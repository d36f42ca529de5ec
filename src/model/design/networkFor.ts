/** How a design document and a network's file agree on the rules, which a run may have overridden. */
import type { Finding } from '../finding.js';
import { RULE_FIELDS } from '../inputs/kinds.js';
import { applyPatch } from '../inputs/patch.js';
import type { Network, Rules } from '../inputs/types.js';
import type { DesignDocument } from './document.js';

const DEFAULT_RULES = Object.fromEntries(Object.keys(RULE_FIELDS).map((name) => [name, null]));

/**
 * The network under the rules and pairs of cuts that the design was made under, which a run may
 * have set. A document lists only rules that are not the defaults, so its list replaces the
 * network's whole. Where it has no list, the network's own stay.
 * @throws InputError if a pair of cuts does not fit the network.
 */
export function networkFor(network: Network, { rules, cutPairs }: DesignDocument): Network {
  return applyPatch(network, {
    settings: rules && { ...DEFAULT_RULES, ...rules },
    cutPairs: cutPairs?.map(({ key, a, b }) => ({ key, a, b })),
    replace: cutPairs && ['cutPairs'],
  });
}

/**
 * The solver's document, as it must be written for `networkFor` to lead from `original` to the
 * network that was solved. The solver leaves out an empty list, which would stand for the
 * original's own. A document that is right as it is stays the same.
 */
export function statingRules(original: Network, document: DesignDocument): DesignDocument {
  return {
    ...document,
    ...(!document.rules && changedRules(original.settings).length > 0 && { rules: {} }),
    ...(!document.cutPairs && original.cutPairs.length > 0 && { cutPairs: [] }),
  };
}

/** What a rejected document took from the network, and its run may not have had. */
export function unstatedRules(original: Network, document: DesignDocument): Finding[] {
  const stated = statingRules(original, document);
  const messages = [
    stated.rules !== document.rules &&
      `The design states no rules, so it took the network's: ${describeRules(original.settings).join(', ')}. ` +
        'If it was made under the default rules, add "rules": {} to it.',
    stated.cutPairs !== document.cutPairs &&
      "The design states no pairs of cuts, so it took the network's. " +
        'If it was made without any, add "cutPairs": [] to it.',
  ];
  return messages
    .filter((it) => it !== false)
    .map((message) => ({ code: 'UNSTATED_RULES', message }));
}

/** The names of the rules that are not the defaults, in the order that a document lists them. */
export function changedRules(rules: Rules): (keyof Rules)[] {
  const names = Object.keys(RULE_FIELDS) as (keyof Rules)[];
  return names.filter((name) => ![undefined, RULE_FIELDS[name].fallback].includes(rules[name]));
}

/** The changed rules in words, such as `growthFactor 2`. */
export function describeRules(rules: Rules): string[] {
  return changedRules(rules).map((name) => `${name} ${rules[name]}`);
}
