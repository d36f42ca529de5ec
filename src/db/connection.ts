import type { AdapterFactory } from './adapter.js';

export type DatabaseKind = 'EMBEDDED' | 'POSTGRES';

/** Plain SQL on one connection. A text without values may hold several statements. */
export interface Session {
  query<Row = object>(text: string, values?: unknown[]): Promise<Row[]>;
}

export interface ChannelListener {
  onMessage(payload: string): void;
  /** Messages sent while the connection was down are lost. */
  onReconnect(): void;
}

/** All that differs between the embedded database and a PostgreSQL server. */
export interface Connection {
  readonly kind: DatabaseKind;
  /** The one that holds morn's tables. */
  readonly schema: string;
  readonly adapter: AdapterFactory;
  /** Lends a session with no time limits, for changes of the schema at start-up. */
  withSession<T>(work: (session: Session) => Promise<T>): Promise<T>;
  listen(channel: string, listener: ChannelListener): Promise<void>;
  /** Why it cannot work now, or null. Without this, whether it answers a statement decides. */
  findFault?(): Promise<string | null>;
  close(): Promise<void>;
}
