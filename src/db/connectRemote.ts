import type { AdapterInfo } from './adapter.js';
import type { Connection } from './connection.js';
import { RemoteAdapter } from './remoteAdapter.js';

export interface RemoteDatabase extends Pick<Connection, 'kind' | 'schema'> {
  readonly info: AdapterInfo;
}

/** A database that another thread has open and migrated. It hears no notices. */
export function connectRemote({
  kind,
  schema,
  info,
}: RemoteDatabase): Connection & { readonly adapter: RemoteAdapter } {
  return {
    kind,
    schema,
    adapter: new RemoteAdapter(info),
    withSession: () => Promise.reject(new Error('Only the thread that opened it has sessions.')),
    listen: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}
