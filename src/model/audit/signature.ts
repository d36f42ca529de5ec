/**
 * The signature of a chain's head is one more event, which only the bundle has. That is the one
 * place where release 0.1 accepts an addition, and its verifier is needed to replay its runs.
 */
import { sign, verify, type KeyObject } from 'node:crypto';
import type { AuditBundle, HashedEvent } from './bundle.js';
import { eventHash } from './chain.js';
import { keyHash } from './signingKeys.js';

const SIGNATURE_TYPE = 'HEAD_SIGNED';

interface HeadSigned {
  /** Only tells the auditor which key to ask for. */
  readonly keyHash: string;
  /** In base 64. */
  readonly signature: string;
}

export function withSignature(
  events: readonly HashedEvent[],
  privateKey: KeyObject,
): HashedEvent[] {
  const head = events.at(-1)!;
  const signature = sign(null, signedText(head), privateKey);
  return [...events, signatureEvent(head, privateKey, signature)];
}

export function isSigned({ events }: AuditBundle): boolean {
  return events.at(-1)!.type === SIGNATURE_TYPE;
}

/** The last of the bundle's events that the server stores. */
export function storedHead(bundle: AuditBundle): HashedEvent {
  return bundle.events.at(isSigned(bundle) ? -2 : -1)!;
}

/** Why this key did not sign the bundle, whose chain must be sound; undefined if it did. */
export function signatureFault(bundle: AuditBundle, publicKey: KeyObject): string | undefined {
  if (!isSigned(bundle)) return 'The bundle is not signed.';
  const head = storedHead(bundle);
  const { details, hash } = bundle.events.at(-1)!;
  const claimed = details as HeadSigned;
  if (claimed.keyHash !== keyHash(publicKey)) {
    return `The bundle's signature names another key than the one given, whose hash is ${keyHash(publicKey)}.`;
  }
  const signature = Buffer.from(claimed.signature, 'base64');
  const isGenuine =
    verify(null, signedText(head), publicKey, signature) &&
    // The signature does not cover its own event, so that must hold nothing else.
    signatureEvent(head, publicKey, signature).hash === hash;
  return isGenuine ? undefined : "The signature does not match the bundle's chain.";
}

/** The prefix keeps a signature that the key made for something else from passing for this one. */
function signedText(head: HashedEvent): Buffer {
  return Buffer.from(`morn-head 1 ${head.hash}`);
}

function signatureEvent(head: HashedEvent, key: KeyObject, signature: Buffer): HashedEvent {
  const details: HeadSigned = { keyHash: keyHash(key), signature: signature.toString('base64') };
  const event = {
    networkId: head.networkId,
    sequence: head.sequence + 1,
    type: SIGNATURE_TYPE,
    actor: 'server',
    source: 'export',
    at: head.at,
    subjectId: null,
    details,
    previousHash: head.hash,
  };
  return { ...event, hash: eventHash(event) };
}
