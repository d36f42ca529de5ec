import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction } from '../client/useAction.js';
import { number } from '../format.js';
import type {
  FileInput,
  ImportMode,
  TrafficDirections,
  UploadMutation,
} from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { networkPath } from '../paths.js';
import { Dialog } from '../ui/dialog.js';
import { Choice, Field, Form, type Entered } from '../ui/form.js';
import { Facts } from '../ui/layout.js';
import { AssumptionFields, readAssumptions } from './assumptions.js';

const UPLOAD = graphql(`
  mutation Upload($input: ImportNetworkInput!) {
    payload: importNetwork(input: $input) {
      network {
        key
      }
      summary {
        created
        updated
        deleted
        unchanged
      }
      warnings {
        message
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

type Uploaded = UploadMutation['payload'];

const MODES: Record<ImportMode, string> = {
  CREATE: 'Refuse the upload',
  MERGE: 'Merge the rows into that network',
  REPLACE: "Replace that network's inputs",
};

const DIRECTIONS: Record<TrafficDirections, string> = {
  LARGER: 'Keep the larger direction',
  KEEP: 'Keep both directions',
};

export function UploadDialog({ onClose }: { onClose: () => void }): ReactNode {
  const upload = useAction(UPLOAD);
  const [files, setFiles] = useState<File[]>([]);
  const [typedKey, setTypedKey] = useState<string>();
  const [unreadable, setUnreadable] = useState<string[]>([]);
  const [uploaded, setUploaded] = useState<Uploaded>();
  const submit = (entered: Entered): void => {
    const input = {
      key: entered.text('key'),
      mode: entered.text('mode') as ImportMode,
      directions: entered.text('directions') as TrafficDirections,
      defaults: readAssumptions(entered),
    };
    setUnreadable([]);
    Promise.all(files.map(encode)).then(
      (encoded) => upload.run({ input: { ...input, files: encoded } }, setUploaded),
      ({ message }: Error) => setUnreadable([message]),
    );
  };
  return (
    <Dialog title={uploaded ? 'Uploaded' : 'Upload a network'} onClose={onClose}>
      {uploaded ? (
        <Receipt {...uploaded} onClose={onClose} />
      ) : (
        <Form
          submit="Upload"
          {...upload}
          problems={[...unreadable, ...upload.problems]}
          onSubmit={submit}
          onCancel={onClose}
        >
          <Field
            label="File"
            hint="OPTMPLS, JSON, XLSX, SNDlib, GML, GraphML, or CSV tables, loose or zipped."
          >
            <input
              type="file"
              multiple
              required
              onChange={({ target }) => setFiles([...target.files!])}
            />
          </Field>
          <Field label="Network key" hint="Names the network in addresses and in the API.">
            <input
              name="key"
              required
              value={typedKey ?? files.at(0)?.name.replace(/\.\w+$/, '') ?? ''}
              onChange={({ target }) => setTypedKey(target.value)}
            />
          </Field>
          <Choice label="If the key is taken" name="mode" options={MODES} />
          <Choice
            label="Traffic that differs by direction"
            hint="To keep both, each row or cell of traffic is read as one direction."
            name="directions"
            options={DIRECTIONS}
          />
          <AssumptionFields />
        </Form>
      )}
    </Dialog>
  );
}

function Receipt({
  network,
  summary,
  warnings,
  onClose,
}: Uploaded & { onClose: () => void }): ReactNode {
  const { created, updated, deleted, unchanged } = summary!;
  return (
    <div className="form">
      <Facts
        look="figures"
        of={{
          'Inputs created': number(created),
          Updated: number(updated),
          Deleted: number(deleted),
          Unchanged: number(unchanged),
        }}
      />
      {warnings.length === 0 ? (
        <p className="notice good">The file was read without warnings.</p>
      ) : (
        <ul className="notice warn findings" aria-label="Warnings">
          {warnings.map(({ message }, at) => (
            <li key={at}>{message}</li>
          ))}
        </ul>
      )}
      <div className="row">
        <Link className="button primary" href={networkPath(network!.key)}>
          Open the network
        </Link>
        <button autoFocus onClick={onClose}>
          Close
        </button>
      </div>
    </div>
  );
}

/** As bytes, so that the server can tell the text's encoding. */
function encode(file: File): Promise<FileInput> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose it again.`));
    reader.onload = () => {
      const content = (reader.result as string).split('base64,').slice(1).at(-1) ?? '';
      resolve({ name: file.name, content, encoding: 'BASE64' });
    };
    reader.readAsDataURL(file);
  });
}
