/** Global ids. Each carries its network's id, so that access is decided without a look-up. */

export interface GlobalId {
  readonly type: string;
  readonly networkId: string;
  /** What tells it from others of its type in the network. */
  readonly parts: readonly string[];
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
/** No key holds a control character. */
const SEPARATOR = '\n';

export function isUuid(text: string | undefined): text is string {
  return UUID.test(text ?? '');
}

export function encodeId(type: string, networkId: string, ...parts: (string | number)[]): string {
  return Buffer.from([type, networkId, ...parts].join(SEPARATOR)).toString('base64url');
}

export function decodeId(id: string): GlobalId | null {
  const [type, networkId, ...parts] = Buffer.from(id, 'base64url').toString().split(SEPARATOR);
  return isUuid(networkId) ? { type, networkId, parts } : null;
}
