import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../model/finding.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt } from '../reading/place.js';

/** Small, since deflate can grow a chunk a thousandfold before we see it. */
const CHUNK_BYTES = 16_384;

export function isZip(content: Uint8Array | string): content is Uint8Array {
  return (
    typeof content !== 'string' && content[0] === 0x50 && content[1] === 0x4b && content[2] < 8
  );
}

/** The archive's files by name. Unpacking stops as soon as one outgrows its declared size. */
export function unzip(draft: Draft, file: string, archive: Uint8Array): Map<string, Uint8Array> {
  try {
    return inflate(archive, declaredSizes(draft, archive));
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuseAt({ file }, 'DAMAGED_FILE', 'The archive is damaged, cut short or encrypted.');
  }
}

function declaredSizes(draft: Draft, archive: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  unzipSync(archive, {
    filter: ({ name, originalSize }) => {
      draft.spend('files');
      draft.spend('unzippedBytes', originalSize);
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

function inflate(archive: Uint8Array, sizes: Map<string, number>): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const stream = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined || files.has(entry.name)) throw new Error('unlisted entry');
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      content.set(chunk, filled); // Throws past the declared size.
      filled += chunk.length;
      if (isLast && filled < size) throw new Error('short entry');
      if (isLast) files.set(entry.name, content);
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < archive.length; at += CHUNK_BYTES) {
    stream.push(archive.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= archive.length);
  }
  if (files.size < sizes.size) throw new Error('missing entry');
  return files;
}
