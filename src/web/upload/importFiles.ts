import type { Client } from 'urql';
import { mutate } from '../client/ask.js';
import type { FileInput, ImportNetworkInput, UploadMutation } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';

const UPLOAD = graphql(`
  mutation Upload($input: ImportNetworkInput!, $listsChanges: Boolean!) {
    importNetwork(input: $input) {
      network {
        key
        sequence
      }
      summary {
        ...WriteSummary
      }
      ...Differences @include(if: $listsChanges)
      sheets {
        ...SheetReport
      }
      warnings {
        ...Finding
      }
      userErrors {
        code
        ...Refusal
      }
    }
  }
`);

export type Answer = UploadMutation['importNetwork'];

/** TRIED and UNCONFIRMED are dry runs. In the second, stored inputs are at stake. */
export interface Upload {
  readonly stage: 'REFUSED' | 'TRIED' | 'UNCONFIRMED' | 'STORED';
  readonly input: ImportNetworkInput;
  readonly answer: Answer;
  /** Someone changed the network while the user was asked, so the question is put again. */
  readonly isAskedAgain?: boolean;
}

async function send(
  client: Client,
  input: ImportNetworkInput,
  more: Pick<ImportNetworkInput, 'dryRun' | 'expectedSequence'>,
  listsChanges = false,
): Promise<Upload> {
  const { importNetwork: answer } = await mutate(client, UPLOAD, {
    input: { ...input, ...more },
    listsChanges,
  });
  const stage = answer.userErrors.length > 0 ? 'REFUSED' : more.dryRun ? 'TRIED' : 'STORED';
  return { stage, input, answer };
}

export function tryUpload(client: Client, input: ImportNetworkInput): Promise<Upload> {
  return send(client, input, { dryRun: true });
}

async function listChanges(client: Client, input: ImportNetworkInput): Promise<Upload> {
  const tried = await send(client, input, { dryRun: true }, true);
  return tried.stage === 'REFUSED' ? tried : { ...tried, stage: 'UNCONFIRMED' };
}

/** Stores the files, unless that would change or delete a stored input. */
export async function startUpload(client: Client, input: ImportNetworkInput): Promise<Upload> {
  if (input.mode === 'CREATE') return send(client, input, {});
  const upload = await listChanges(client, input);
  const { summary } = upload.answer;
  return summary && summary.updated + summary.deleted === 0
    ? confirmUpload(client, upload)
    : upload;
}

/** Stores the very bytes that were tried, if the inputs are still as they were in that dry run. */
export async function confirmUpload(client: Client, { input, answer }: Upload): Promise<Upload> {
  const stored = await send(client, input, { expectedSequence: answer.network?.sequence ?? 0 });
  if (!stored.answer.userErrors.some(({ code }) => code === 'VERSION_CONFLICT')) return stored;
  return { ...(await listChanges(client, input)), isAskedAgain: true };
}

/** As bytes, so that the server can tell the text's encoding. */
export function encode(file: File): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () =>
      reject(new Error(`${file.name} has changed or cannot be read. Choose it again.`));
    reader.onload = () => {
      const content = (reader.result as string).split('base64,').slice(1).at(-1) ?? '';
      resolve({ name: file.name, content, encoding: 'BASE64' });
    };
    reader.readAsDataURL(file);
  });
}
