/** An error as plain data. A structured clone would drop its name, its code and its other members. */
export type PackedError = Readonly<Record<string, unknown>>;

const DEEPEST_MEMBER = 8;

export function packError(error: unknown): PackedError {
  return plain(error instanceof Error ? error : new Error(String(error)), 0) as PackedError;
}

export function unpackError(packed: PackedError): Error {
  return Object.assign(new Error(), packed);
}

function plain(value: unknown, depth: number): unknown {
  if (typeof value === 'function' || depth > DEEPEST_MEMBER) return undefined;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => plain(item, depth + 1));
  const { name, message, stack, cause } = value as Error;
  const members = value instanceof Error ? { ...value, name, message, stack, cause } : value;
  return Object.fromEntries(
    Object.entries(members).map(([key, it]) => [key, plain(it, depth + 1)]),
  );
}
