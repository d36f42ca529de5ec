import { setTimeout } from 'node:timers/promises';
import type { AdapterInfo } from '../adapter.js';
import type { ChannelListener, Session } from '../connection.js';
import { RemoteAdapter } from '../remoteAdapter.js';
import { diskFullError, freeBytes, isDiskFull, MIB } from './diskSpace.js';
import { startThread, type DatabaseThread } from './startThread.js';

export type Log = Record<'info' | 'error', (details: object, message: string) => void>;

/** PostgreSQL's SQLSTATE `cannot_connect_now`. */
const NOT_RUNNING = '57P03';
const POLL_MS = 100;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

/** A connection to PGlite on a thread of its own, which is replaced if it ends. */
export class ThreadConnection {
  adapter!: RemoteAdapter;
  private thread = this.startThread();
  private isOpen = false;
  private isClosed = false;
  private readonly listeners = new Map<string, ChannelListener[]>();

  /** The thread loads PGlite from now on, but leaves the folder alone until `open`. */
  constructor(
    private readonly folder: string,
    private readonly files: string,
    private readonly log?: Log,
  ) {}

  async open(): Promise<void> {
    const { thread } = this;
    let info: AdapterInfo;
    try {
      info = await thread.call('open', this.files);
      for (const channel of this.listeners.keys()) await thread.call('listen', channel);
    } catch (error) {
      const reason = await thread.stop();
      throw reason === undefined ? error : new Error(reason);
    }
    this.adapter ??= new RemoteAdapter(info);
    this.adapter.attach(thread.statements, () => this.notRunning());
    this.isOpen = true;
    void thread.ended.then((reason) => this.reopen(reason));
  }

  withSession<T>(work: (session: Session) => Promise<T>): Promise<T> {
    // A session ends with its thread, since its locks and its transaction do.
    const { call } = this.thread;
    if (!this.isOpen) return Promise.reject(this.notRunning());
    return work({
      query: <Row>(text: string, values?: unknown[]) =>
        call('query', text, values) as Promise<Row[]>,
    });
  }

  async listen(channel: string, listener: ChannelListener): Promise<void> {
    if (!this.isOpen) throw this.notRunning();
    const others = this.listeners.get(channel);
    this.listeners.set(channel, [...(others ?? []), listener]);
    if (!others) await this.thread.call('listen', channel);
  }

  findFault(): string | null {
    if (isDiskFull(this.folder)) return 'disk full';
    return this.isOpen ? null : 'database unavailable';
  }

  async close(): Promise<void> {
    this.isClosed = true;
    // If it crashes now, the next start recovers from the WAL.
    if (this.isOpen) await this.thread.call('close').catch(() => {});
    const reason = await this.thread.stop();
    if (this.isOpen && reason) this.log?.error({ reason }, 'embedded database stopped');
    this.isOpen = false;
  }

  private startThread(): DatabaseThread {
    return startThread(
      (event) => {
        if (event.type === 'notice') {
          this.listeners.get(event.channel)?.forEach((it) => it.onMessage(event.payload));
        } else if (event.isFull) this.log?.error(this.disk(), 'disk full: writes are refused');
        else this.log?.info(this.disk(), 'disk has room again');
      },
      () => this.notRunning(),
    );
  }

  /** Tries until it opens or is closed. PostgreSQL recovers what was committed from its WAL. */
  private async reopen(reason: string | undefined): Promise<void> {
    if (this.isClosed) return;
    this.isOpen = false;
    this.log?.error({ ...this.disk(), reason }, 'embedded database stopped');
    for (let failures = 0; !this.isClosed; failures++) {
      this.thread = this.startThread();
      try {
        await this.open();
        this.log?.info(this.disk(), 'embedded database reopened');
        for (const listener of [...this.listeners.values()].flat()) listener.onReconnect();
        return;
      } catch (error) {
        if (this.isClosed) return;
        const details = { ...this.disk(), reason: (error as Error).message };
        this.log?.error(details, 'embedded database not reopened');
        await this.awaitRoom(Math.min(FIRST_RETRY_MS * 2 ** failures, LONGEST_RETRY_MS));
      }
    }
  }

  /** Waits until a full disk has room, or the time is up. */
  private async awaitRoom(milliseconds: number): Promise<void> {
    const wasFull = isDiskFull(this.folder);
    for (let waited = 0; waited < milliseconds && !this.isClosed; waited += POLL_MS) {
      await setTimeout(POLL_MS);
      if (wasFull && !isDiskFull(this.folder)) return;
    }
  }

  private notRunning(): Error {
    return isDiskFull(this.folder)
      ? diskFullError()
      : Object.assign(new Error('The embedded database is not running.'), { code: NOT_RUNNING });
  }

  private disk(): object {
    return { folder: this.folder, freeMb: Math.floor(freeBytes(this.folder) / MIB) };
  }
}
