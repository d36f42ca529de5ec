/**
 * A backup is gzipped lines of JSON: a header, then each table's heading and rows, then the SHA-256
 * of all the lines before. A row is an array of its columns as PostgreSQL writes them in text, which
 * every version reads back exactly.
 */
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { z } from 'zod';
import { readMigrations } from '../../db/migrate.js';
import { InputError, refuse } from '../../model/finding.js';

const FORMAT = 'morn-backup';
const VERSION = 1;
const NEWLINE = 0x0a;
const CHUNK_CHARACTERS = 65_536;

const header = z.object({ format: z.literal(FORMAT), version: z.int() });
const schemaOf = z.object({ migration: z.string() });
const heading = z.object({ table: z.string(), columns: z.array(z.string()) });
const trailer = z.object({ sha256: z.string() });

export type Heading = z.infer<typeof heading>;
/** A heading, or a row as JSON text. */
export type Entry = Heading | string;

/** The file appears whole or not at all. */
export async function writeBackupFile(file: string, entries: AsyncIterable<Entry>): Promise<void> {
  const draft = `${file}.${process.pid}.partial`;
  try {
    const output = createWriteStream(draft, { mode: 0o600, flush: true });
    await pipeline(linesOf(entries), inChunks, createGzip(), output);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}

async function* linesOf(entries: AsyncIterable<Entry>): AsyncIterable<string> {
  const hash = createHash('sha256');
  const line = (content: object | string): string => {
    const text = `${typeof content === 'string' ? content : JSON.stringify(content)}\n`;
    hash.update(text);
    return text;
  };
  const migration = readMigrations().at(-1)?.name;
  const createdAt = new Date().toISOString();
  yield line({ format: FORMAT, version: VERSION, migration, createdAt });
  for await (const entry of entries) yield line(entry);
  yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
}

/** Each write to zlib is a trip to another thread, which costs more than a short line does. */
async function* inChunks(lines: AsyncIterable<string>): AsyncIterable<string> {
  let chunk = '';
  for await (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** @throws InputError, perhaps only after the last entry, if the file is not a sound backup. */
export async function* readBackupFile(
  file: string,
  onSchema?: (migration: string) => void,
): AsyncIterable<Entry> {
  const hash = createHash('sha256');
  let state: 'HEADER' | 'TABLES' | 'END' = 'HEADER';
  try {
    for await (const line of readLines(file)) {
      if (state === 'END') throw new Error('it goes on after its checksum');
      if (state === 'HEADER') {
        const migration = parseHeader(file, JSON.parse(line));
        onSchema?.(migration);
        state = 'TABLES';
      } else if (line.startsWith('[')) {
        yield line;
      } else if (line.startsWith('{"table"')) {
        yield heading.parse(JSON.parse(line));
      } else {
        const { sha256 } = trailer.parse(JSON.parse(line));
        if (sha256 !== hash.copy().digest('hex')) throw new Error('its checksum does not match');
        state = 'END';
      }
      hash.update(`${line}\n`);
    }
    if (state !== 'END') throw new Error('it ends early');
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { message, syscall } = error as NodeJS.ErrnoException;
    if (syscall) refuse('UNREADABLE_FILE', `Cannot read ${file}: ${message}.`);
    const reason = error instanceof z.ZodError ? 'a line is out of place' : message;
    refuse('DAMAGED_BACKUP', `${file} is damaged, or is not a morn backup: ${reason}.`);
  }
}

/** Returns the last migration of the database that was backed up. */
function parseHeader(file: string, json: unknown): string {
  const { version } = header.parse(json);
  if (version !== VERSION) {
    const message = `${file} has format ${version}, and this program reads ${VERSION}. Upgrade morn.`;
    refuse('BACKUP_VERSION', message);
  }
  return schemaOf.parse(json).migration;
}

/** Reads the file through, so that damage shows as damage and not as some row that is refused. */
export async function inspectBackupFile(
  file: string,
): Promise<{ migration: string; headings: Heading[] }> {
  const found = { migration: '', headings: [] as Heading[] };
  for await (const entry of readBackupFile(file, (migration) => (found.migration = migration))) {
    if (typeof entry !== 'string') found.headings.push(entry);
  }
  return found;
}

/** Unlike node:readline, it splits only at line feeds and reads no further ahead than one chunk. */
async function* readLines(file: string): AsyncIterable<string> {
  const unzipped = createGunzip();
  // A failure also destroys `unzipped`, and so surfaces in the loop.
  pipeline(createReadStream(file), unzipped).catch(() => {});
  let pieces: Buffer[] = [];
  for await (const chunk of unzipped as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      yield Buffer.concat([...pieces, chunk.subarray(start, end)]).toString();
      pieces = [];
    }
    if (start < chunk.length) pieces.push(chunk.subarray(start));
  }
  if (pieces.length > 0) yield Buffer.concat(pieces).toString();
}
