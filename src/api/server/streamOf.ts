import { randomUUID } from 'node:crypto';
import { open, unlink, type FileHandle } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';

const MOST_BYTES_IN_MEMORY = 2 ** 20;

/**
 * A large content streams from a temporary file, so that a slow reader holds neither memory nor a
 * thread. The file has no name, and goes with the stream. Without room for it, memory serves.
 */
export async function streamOf(content: Uint8Array): Promise<Readable> {
  let file: FileHandle | undefined;
  try {
    if (content.length > MOST_BYTES_IN_MEMORY) {
      const path = join(tmpdir(), `morn-${randomUUID()}`);
      file = await open(path, 'wx+', 0o600);
      await unlink(path);
      await file.writeFile(content);
      return file.createReadStream({ start: 0 });
    }
  } catch {
    await file?.close();
  }
  return Readable.from([content]);
}
