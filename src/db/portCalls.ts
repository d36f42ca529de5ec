/** Calling another thread's functions over a port. Arguments and results are structured clones. */
import type { MessagePort } from 'node:worker_threads';

type Functions<Api> = { readonly [Name in keyof Api]: (...args: never[]) => unknown };

export type Call<Api extends Functions<Api>> = <Name extends keyof Api>(
  name: Name,
  ...args: Parameters<Api[Name]>
) => Promise<Awaited<ReturnType<Api[Name]>>>;

interface Request {
  readonly id: number;
  readonly name: string;
  readonly args: unknown[];
}

type Response = { readonly id: number } & ({ value: unknown } | { error: PackedError });

export function answerCalls<Api extends Functions<Api>>(port: MessagePort, api: Api): void {
  const functions = api as unknown as Record<string, (...args: unknown[]) => unknown>;
  port.on('message', ({ id, name, args }: Request) => {
    Promise.resolve()
      .then(() => functions[name](...args))
      .then((value) => port.postMessage({ id, value }))
      .catch((error: unknown) => port.postMessage({ id, error: packError(error) }));
  });
}

/** Once the port is closed, every call rejects with what `closedError` gives. */
export function callsOver<Api extends Functions<Api>>(
  port: MessagePort,
  closedError: () => Error,
): Call<Api> {
  const open = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  let count = 0;
  let isClosed = false;
  port.on('message', (response: Response) => {
    const call = open.get(response.id)!;
    open.delete(response.id);
    if ('error' in response) call.reject(unpackError(response.error));
    else call.resolve(response.value);
  });
  port.once('close', () => {
    isClosed = true;
    for (const call of open.values()) call.reject(closedError());
  });
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      if (isClosed) return reject(closedError());
      port.postMessage({ id: ++count, name, args });
      open.set(count, { resolve, reject });
    });
}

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
