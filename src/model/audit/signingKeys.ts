/** Ed25519 keys in PEM form, as OpenSSL writes them. No message repeats a key. */
import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';
import { sha256 } from '../canonical.js';
import { refuse } from '../finding.js';

/** @throws InputError */
export function parsePrivateKey(pem: string): KeyObject {
  if (pem.includes('BEGIN ENCRYPTED')) {
    refuseKey('The key has a passphrase. Remove it with `openssl pkey -in FILE -out NEW`.');
  }
  if (pem.includes('PUBLIC KEY-----') && !pem.includes('PRIVATE KEY-----')) {
    refuseKey('This is a public key. Signing needs the private one.');
  }
  return parseKey(pem, createPrivateKey, 'private', 'openssl genpkey -algorithm ed25519');
}

/** @throws InputError, also for a private key, which nobody but the server should hold. */
export function parsePublicKey(pem: string): KeyObject {
  const command = 'openssl pkey -pubout -in PRIVATE_KEY';
  if (pem.includes('PRIVATE KEY-----')) {
    refuseKey(`This is a private key. \`${command}\` writes the public one.`);
  }
  // Node would take the first, and leave the others untried.
  if (pem.split('BEGIN PUBLIC KEY').length > 2) refuseKey('There are several keys. Give one.');
  return parseKey(pem, createPublicKey, 'public', command);
}

/** The SHA-256 of the public key in DER form. */
export function keyHash(key: KeyObject): string {
  const publicKey = key.type === 'public' ? key : createPublicKey(key);
  return sha256(publicKey.export({ type: 'spki', format: 'der' }));
}

function parseKey(
  pem: string,
  create: (pem: string) => KeyObject,
  sort: 'private' | 'public',
  command: string,
): KeyObject {
  let key: KeyObject;
  try {
    // A key that was pasted from a mail or a YAML file is often indented.
    key = create(pem.trim().replace(/\s*[\r\n]\s*/g, '\n'));
  } catch {
    refuseKey(`This is not a ${sort} key in PEM form, such as \`${command}\` writes.`);
  }
  if (key.asymmetricKeyType === 'ed25519') return key;
  return refuseKey(`The key must be Ed25519, not ${key.asymmetricKeyType?.toUpperCase()}.`);
}

function refuseKey(message: string): never {
  return refuse('INVALID_SIGNING_KEY', message);
}
