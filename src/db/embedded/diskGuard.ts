import { fstatSync } from 'node:fs';
import type { PGlite } from '@electric-sql/pglite';
import { isDiskFull, MIB } from './diskSpace.js';

type Write = (
  file: { readonly path: string; readonly nfd: number },
  buffer: Uint8Array,
  offset: number,
  length: number,
  position: number,
) => number;

/** The part of Emscripten's file system through which PostgreSQL writes. */
interface Emscripten {
  readonly NODEFS: { readonly stream_ops: { write: Write } };
  readonly FS: { readonly ErrnoError: new (errno: number) => Error };
}

const EMSCRIPTEN_ENOSPC = 51;
const TABLE_FILE = /\/base\//;
const CHECK_EVERY_MS = 1000;
const CHECK_EVERY_BYTES = MIB;
/** PGlite takes no checkpoint until it closes, so its WAL would grow for as long as it runs. */
const CHECKPOINT_EVERY_BYTES = 256 * MIB;
/** Reads write WAL too, when they tidy a page, and nothing refuses them. */
const CHECKPOINT_EVERY_BYTES_WHEN_FULL = 16 * MIB;

/**
 * Keeps PostgreSQL out of the disk's reserve. A table that cannot grow fails one statement, whereas
 * a WAL that cannot grow ends the server. So the tables are stopped first.
 */
export class DiskGuard {
  /** Set during a read-only transaction, whose sorts and hints may use the reserve. */
  isReading = false;
  private isFull = false;
  private bytesSinceCheck = 0;
  private bytesSinceCheckpoint = 0;
  private checkpoint?: Promise<void>;

  constructor(
    private readonly pglite: PGlite,
    private readonly folder: string,
    private readonly onChange: (isFull: boolean) => void,
  ) {
    const { NODEFS, FS } = pglite.Module as unknown as Emscripten;
    const files = NODEFS.stream_ops;
    const { write } = files;
    files.write = (file, buffer, offset, length, position) => {
      this.count(length);
      const isRefused =
        this.isFull &&
        !this.isReading &&
        TABLE_FILE.test(file.path) &&
        position + length > fstatSync(file.nfd).size;
      if (isRefused) throw new FS.ErrnoError(EMSCRIPTEN_ENOSPC);
      return write(file, buffer, offset, length, position);
    };
    setInterval(() => this.check(), CHECK_EVERY_MS).unref();
    this.check();
  }

  /** Whether the disk is full now. */
  check(): boolean {
    this.bytesSinceCheck = 0;
    if (isDiskFull(this.folder) !== this.isFull) {
      this.isFull = !this.isFull;
      this.onChange(this.isFull);
      if (this.isFull) this.dropOldWal();
    }
    return this.isFull;
  }

  private count(bytes: number): void {
    this.bytesSinceCheck += bytes;
    this.bytesSinceCheckpoint += bytes;
    if (this.bytesSinceCheck >= CHECK_EVERY_BYTES) this.check();
    const most = this.isFull ? CHECKPOINT_EVERY_BYTES_WHEN_FULL : CHECKPOINT_EVERY_BYTES;
    if (this.bytesSinceCheckpoint >= most) this.dropOldWal();
  }

  /** Runs after the transaction in progress. If it fails, the WAL stays and nothing is lost. */
  private dropOldWal(): void {
    this.checkpoint ??= this.pglite
      .exec('CHECKPOINT')
      .catch(() => {})
      .then(() => {
        this.bytesSinceCheckpoint = 0;
        this.checkpoint = undefined;
      });
  }
}
