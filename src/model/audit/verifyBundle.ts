/** Checks an audit bundle with nothing but the bundle, and a key that the auditor holds. */
import { z } from 'zod';
import { canonicalJson, networkHash } from '../canonical.js';
import { parseDocument } from '../design/parseDocument.js';
import type { DesignReport } from '../design/report.js';
import { refuse, type Finding } from '../finding.js';
import { buildNetwork } from '../inputs/patch.js';
import type { Network } from '../inputs/types.js';
import { verifyDesign } from '../verify/verifyDesign.js';
import { assembleBundle, BUNDLE_FORMAT, evidenceOf, runEventsOf } from './bundle.js';
import type { AuditBundle } from './bundle.js';
import { CHAIN_START, chainFault, hashJson, networkOfRevisions, revisionsHash } from './chain.js';
import { isSigned, signatureFault, storedHead } from './signature.js';
import { parsePublicKey } from './signingKeys.js';

export interface BundleChecks {
  /** An Ed25519 key in PEM form. The bundle is then valid only if this key signed it. */
  readonly publicKey?: string;
}

type BundleVerification =
  | {
      readonly valid: true;
      readonly bundle: AuditBundle;
      readonly network: Network;
      readonly report: DesignReport;
      readonly signature: 'VERIFIED' | 'NOT_CHECKED' | 'NONE';
      /** The hash of the last event that the server stores: a signature's event follows it. */
      readonly headHash: string;
    }
  | { readonly valid: false; readonly violations: readonly Finding[] };

/** A changed format or version is left to the hash, so that it reads as tampering. */
const outline = z.looseObject({
  snapshot: z.looseObject({}),
  run: z.looseObject({}),
  design: z.looseObject({}),
  provenance: z.array(z.unknown()),
  events: z.array(z.unknown()),
});

/** @throws InputError if `json` is no bundle at all, or one from a later version, or the key is bad. */
export function verifyBundle(json: unknown, { publicKey }: BundleChecks = {}): BundleVerification {
  const key = publicKey === undefined ? undefined : parsePublicKey(publicKey);
  if (!outline.safeParse(json).success) refuse('NOT_A_BUNDLE', 'This is not an audit bundle.');
  const bundle = json as AuditBundle;
  const { hash, ...content } = bundle;
  if (hashJson(content) !== hash) return invalid('The bundle does not match its hash.');
  if (bundle.format !== BUNDLE_FORMAT || bundle.version !== 1) {
    refuse('NOT_A_BUNDLE', 'This program reads audit bundles of version 1 only.');
  }
  try {
    const fault = evidenceFault(bundle);
    if (fault) return invalid(fault);
    const unsigned = key && signatureFault(bundle, key);
    if (unsigned) return invalid(unsigned, 'BAD_SIGNATURE');
    const network = buildNetwork(networkOfRevisions(bundle.provenance));
    const verdict = verifyDesign(network, parseDocument(bundle.design.document));
    if (!verdict.valid) return verdict;
    const signature = key ? 'VERIFIED' : isSigned(bundle) ? 'NOT_CHECKED' : 'NONE';
    return { ...verdict, bundle, network, signature, headHash: storedHead(bundle).hash };
  } catch (error) {
    // Whoever changes a bundle can also mend its hash, so any member may have any shape.
    return invalid(`The bundle is malformed: ${(error as Error).message}`);
  }
}

function invalid(message: string, code = 'BUNDLE_ALTERED'): BundleVerification {
  return { valid: false, violations: [{ code, message }] };
}

function evidenceFault(bundle: AuditBundle): string | undefined {
  const evidence = evidenceOf(bundle);
  const { events, revisions, document, workRecord, warmStart } = evidence;
  for (const [at, event] of events.entries()) {
    const fault = chainFault(event, at > 0 ? events[at - 1] : { sequence: 0, hash: CHAIN_START });
    if (fault) return fault;
  }
  const { requested, finished, design } = runEventsOf(evidence);
  const hashes: [what: string, actual: string | null, recorded: string | null][] = [
    ['design', hashJson(document), design.hash],
    ['provenance', revisionsHash(revisions), finished.details.snapshotRevisionsHash],
    ['snapshot', networkHash(networkOfRevisions(revisions)), requested.details.snapshot.hash],
    ['work record', workRecord && hashJson(workRecord), finished.details.workRecordHash],
    ['warm start', warmStart && hashJson(warmStart), requested.details.warmStart?.hash ?? null],
  ];
  const changed = hashes.find(([, actual, recorded]) => actual !== recorded);
  if (changed) return `The ${changed[0]} does not match the hash in the chain.`;

  const expected = new Map(Object.entries(assembleBundle(evidence)));
  const differing = Object.entries(bundle).find(
    ([name, value]) =>
      name !== 'hash' && canonicalJson(value) !== canonicalJson(expected.get(name)),
  );
  if (differing) return `The bundle's "${differing[0]}" does not follow from its chain.`;
  return expected.get('hash') === bundle.hash ? undefined : 'The bundle lacks a member.';
}

/** What a hash that was kept elsewhere vouches for; undefined if it is none of the bundle's. */
export function vouchedFor(bundle: AuditBundle, keptHash: string): string | undefined {
  const hash = keptHash.trim().toLowerCase();
  if (hash === bundle.hash) return 'the whole bundle';
  if (hash === bundle.design.hash) return 'the design document alone';
  if (hash === bundle.snapshot.hash) return 'the inputs alone';
  const { finished } = runEventsOf(evidenceOf(bundle));
  const event = bundle.events.find((it) => it.hash === hash && it.sequence >= finished.sequence);
  return event && `the design, its inputs and the history up to event ${event.sequence}`;
}
