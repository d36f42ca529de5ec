import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { decodeText } from '../../formats/text/decodeText.js';
import { parsePrivateKey } from '../../model/audit/signingKeys.js';
import { InputError } from '../../model/finding.js';

/** From a setting's path to the key's text. The path is never repeated: it may be the key itself. */
export const signingKeyFile = z.string().transform((path, context) => {
  try {
    const pem = decodeText(readFileSync(path));
    parsePrivateKey(pem);
    return pem;
  } catch (error) {
    context.addIssue(
      error instanceof InputError
        ? `names a file that cannot sign. ${error.message.replace(/\.$/, '')}`
        : `must be the path of a file that can be read (${(error as NodeJS.ErrnoException).code})`,
    );
    return z.NEVER;
  }
});
