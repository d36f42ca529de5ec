/** Networks whose best designs can be worked out by hand, and shorthands for checking them. */
import type { DesignDocument, DocumentLink } from '../../src/model/design/document.js';
import { InputError } from '../../src/model/finding.js';
import { applyPatch, buildNetwork, type NetworkPatch } from '../../src/model/inputs/patch.js';
import type { Network } from '../../src/model/inputs/types.js';
import { verifyDesign } from '../../src/model/verify/verifyDesign.js';
import { compileNetwork } from '../../src/solver/compile/compileNetwork.js';
import { evaluateDesign } from '../../src/solver/evaluate/evaluateDesign.js';
import { fixture, fixtureNetwork } from './fixtures.js';

/** Each span joins the stations named by its first two letters: `{ ab: 10 }` joins A and B. */
export function fibre(lengthsKm: Record<string, number>) {
  const transportLinks = Object.entries(lengthsKm).map(([key, lengthKm]) => ({
    key,
    a: key[0].toUpperCase(),
    b: key[1].toUpperCase(),
    lengthKm,
  }));
  const stations = new Set(transportLinks.flatMap(({ a, b }) => [a, b]));
  return { stations: [...stations].map((key) => ({ key })), transportLinks };
}

function patched(base: NetworkPatch, patches: NetworkPatch[]): Network {
  return patches.reduce(applyPatch, buildNetwork(base));
}

const technologies = [
  { key: 'small', capacityMbps: 100, costPerKm: 1 },
  { key: 'large', capacityMbps: 400, costPerKm: 3 },
];

/**
 * 80 Mbps between A and B, which three fibre routes join: direct (10 km), by M (12) and by N (20).
 * The best design is `TWO_LINKS`, at 22.
 */
export function threeRoutes(...patches: NetworkPatch[]) {
  const base = {
    ...fibre({ ab: 10, am: 6, mb: 6, an: 10, nb: 10 }),
    dataNodes: [
      { key: 'a', station: 'A' },
      { key: 'b', station: 'B' },
    ],
    potentialEdges: ['e1', 'e2', 'e3'].map((key) => ({ key, a: 'a', b: 'b' })),
    technologies,
    traffic: [{ key: 't', a: 'a', b: 'b', committedMbps: 80 }],
  };
  return patched(base, patches);
}

export function link(potentialEdge: string, technology: string, ...path: string[]): DocumentLink {
  return { potentialEdge, technology, path };
}

export const TWO_LINKS = [link('e1', 'small', 'ab'), link('e2', 'small', 'am', 'mb')];

/**
 * The thesis's section 4.2: access nodes at B, C and D, 10 km apart between the edge nodes at A and
 * E, send 30, 8 and 20 Mbps to A. A span of 45 km closes the ring, and `RING_LINKS` cost 85.
 */
export function accessRing(...patches: NetworkPatch[]) {
  const sent = { b: 30, c: 8, d: 20 };
  const base = {
    ...fibre({ ab: 10, bc: 10, cd: 10, de: 10, ea: 45 }),
    dataNodes: [...'abcde'].map((key) => ({
      key,
      station: key.toUpperCase(),
      role: key in sent ? ('ACCESS' as const) : ('EDGE' as const),
    })),
    potentialEdges: ['e1', 'e2'].map((key) => ({ key, a: 'a', b: 'e' })),
    technologies,
    traffic: Object.entries(sent).map(([a, committedMbps]) => ({
      key: `from-${a}`,
      a,
      b: 'a',
      committedMbps,
    })),
  };
  return patched(base, patches);
}

export const RING_LINKS = [link('e1', 'small', 'ab', 'bc', 'cd', 'de'), link('e2', 'small', 'ea')];

export async function eastWithDesign() {
  const network = await fixtureNetwork('east_copy.optmpls');
  return { network, document: JSON.parse(fixture('east_copy.design.json')) as DesignDocument };
}

export function compiledOf(network: Network) {
  const result = compileNetwork(network);
  if ('outcome' in result) throw new Error(JSON.stringify(result));
  return result.compiled;
}

/** The verified document of links that are known to fit. */
export function documentOf(network: Network, links: readonly DocumentLink[]) {
  const { document, ...evaluation } = evaluateDesign(network, links, undefined, [], {
    headroom: false,
  });
  if (!document) throw new Error(JSON.stringify(evaluation));
  return document;
}

export function reportOf(network: Network, document: DesignDocument) {
  const verification = verifyDesign(network, document);
  if (!verification.valid) throw new Error(JSON.stringify(verification.violations));
  return verification.report;
}

/** The distinct causes for which the verifier rejects the document. */
export function violationCodes(network: Network, document: DesignDocument) {
  const verification = verifyDesign(network, document);
  return verification.valid ? [] : [...new Set(verification.violations.map(({ code }) => code))];
}

/** The findings of the InputError that the action must throw. */
export function refusalOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.findings;
    throw error;
  }
  throw new Error('Nothing was refused.');
}
