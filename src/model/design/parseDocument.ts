/** Checks the shape of a design document from outside. What it says is for the verifier to check. */
import { z } from 'zod';
import { InputError, quote, refuse, type Finding } from '../finding.js';
import { MOST_MEMBERS, MOST_METRIC, RULE_FIELDS, SETTINGS } from '../inputs/kinds.js';
import { mergeFields } from '../inputs/rows.js';
import { isObject } from '../isObject.js';
import type { DesignDocument } from './document.js';

const MOST_FAULTS = 50;

const key = z.string();
const keys = z.array(key);
const members = z.int().min(1).max(MOST_MEMBERS).optional();

const record = z.custom<Record<string, unknown>>(isObject, 'expected an object');

/** Not `z.record`, which passes over the key `__proto__`. */
const tunnels = record.superRefine((paths, context) => {
  for (const [tunnel, path] of Object.entries(paths)) {
    if (Array.isArray(path) && path.every((hop) => typeof hop === 'string')) continue;
    context.addIssue({ code: 'custom', path: [tunnel], message: 'expected a list of keys' });
  }
});

const rules = record.superRefine((given, context) => {
  const { faults } = mergeFields({ ...SETTINGS, fields: RULE_FIELDS }, undefined, given);
  for (const { field, message } of faults) {
    context.addIssue({ code: 'custom', path: [field], message });
  }
});

const link = z.object({
  potentialEdge: key,
  technology: key,
  members,
  path: keys,
  metric: z.int().min(1).max(MOST_METRIC).nullish(),
  action: z.enum(['KEEP', 'UPGRADE', 'DOWNSIZE', 'REPATH', 'ADD']).optional(),
  addedMembers: members,
});

const accessLink = z.object({
  accessNode: key,
  edgeNode: key,
  ...link.omit({ potentialEdge: true, metric: true }).shape,
});

const lost = z.object({
  tunnel: key,
  traffic: key,
  committedMbps: z.number(),
  excessMbps: z.number(),
  reverseCommittedMbps: z.number().optional(),
  reverseExcessMbps: z.number().optional(),
});

const scenario = z.object({
  key,
  deadSpans: keys.optional(),
  deadStations: keys.optional(),
  deadNodes: keys.optional(),
  rerouted: tunnels,
  rehomed: z.array(z.object({ tunnel: key, a: key, b: key })).optional(),
  lost: z.array(lost).optional(),
});

const documentSchema = z.object({
  outcome: z.enum(['OPTIMAL', 'FEASIBLE']),
  cost: z.number(),
  newCost: z.number().optional(),
  lowerBound: z.number().nullish(),
  gap: z.number().nullish(),
  currency: z.string().optional(),
  costBasis: z.enum(['ONE_OFF', 'YEARLY']).optional(),
  invented: z.array(z.enum(['PRICES', 'TRAFFIC', 'LENGTHS'])).optional(),
  rules: rules.optional(),
  cutPairs: z.array(z.object({ key, a: key, b: key })).optional(),
  links: z.array(link),
  retired: keys.optional(),
  accessLinks: z.array(accessLink).optional(),
  retiredAccessLinks: keys.optional(),
  accessHomes: z.array(z.object({ accessNode: key, homes: keys })).optional(),
  tunnelParts: z
    .array(z.object({ key, traffic: key, a: key, b: key, share: z.number() }))
    .optional(),
  tunnels,
  scenarios: z.array(scenario),
});

export function isDocument(json: unknown): json is DesignDocument {
  return documentSchema.safeParse(json).success;
}

/**
 * Returns the same object, with any fields that it does not know.
 * @throws InputError with paths such as `['links', 3, 'path']`.
 */
export function parseDocument(json: unknown): DesignDocument {
  if (isObject(json) && (json.outcome === 'INFEASIBLE' || json.outcome === 'NO_DESIGN_FOUND')) {
    refuse('NO_DESIGN', `The document has no design: its outcome is ${json.outcome}.`, ['outcome']);
  }
  const issues = documentSchema.safeParse(json).error?.issues;
  if (!issues) return json as DesignDocument;
  const findings = issues.slice(0, MOST_FAULTS).map(findingOf);
  if (issues.length > MOST_FAULTS) {
    const message = `The design document has ${issues.length - MOST_FAULTS} more faults.`;
    findings.push({ code: 'INVALID_DOCUMENT', message });
  }
  throw new InputError(findings);
}

function findingOf(issue: z.core.$ZodIssue): Finding {
  const path = issue.path.map((step) => (typeof step === 'number' ? step : String(step)));
  const place = path.length > 0 ? `, at ${quote(path.join('.'))}` : '';
  const cause = issue.message.replace(/^Invalid (input|option): /, '');
  return { code: 'INVALID_DOCUMENT', message: `In the design document${place}: ${cause}.`, path };
}
