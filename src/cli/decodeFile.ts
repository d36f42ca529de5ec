import type { ExportedFile } from '../formats/exportedFile.js';
import type { FileFragment } from './generated/graphql.js';

/** From the API's `File`. */
export function decodeFile({ content, encoding, warnings, ...file }: FileFragment): ExportedFile {
  return {
    ...file,
    warnings: [...warnings],
    content: Buffer.from(content, encoding === 'TEXT' ? 'utf8' : 'base64'),
  };
}
