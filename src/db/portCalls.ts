/** Calling another thread's functions over a port. Arguments and results are structured clones. */
import type { MessagePort } from 'node:worker_threads';
import { packError, unpackError, type PackedError } from './packedError.js';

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
