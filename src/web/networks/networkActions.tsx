import { useState, type ReactNode } from 'react';
import { useAction } from '../client/useAction.js';
import { EditButton, type Edit } from '../editing/editButton.js';
import { graphql } from '../generated/index.js';
import { SETTINGS_REF } from '../inputs/inputTables.js';
import { networkPath } from '../paths.js';
import { DownloadButton } from '../session/downloadButton.js';
import { useHasRole } from '../session/session.js';
import { useAddress } from '../ui/address.js';
import { Dialog } from '../ui/dialog.js';
import { DialogButton } from '../ui/dialogButton.js';
import { Field, Form, type Entered } from '../ui/form.js';
import { UploadDialog } from '../upload/uploadDialog.js';
import { useMayWrite, useNetwork } from './openNetwork.js';

const CLONE = graphql(`
  mutation CloneNetwork($input: CloneNetworkInput!) {
    payload: cloneNetwork(input: $input) {
      network {
        key
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const ARCHIVE = graphql(`
  mutation ArchiveNetwork($input: ArchiveNetworkInput!) {
    payload: archiveNetwork(input: $input) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

const RENAME: Edit = {
  ...SETTINGS_REF,
  title: 'Name and currency',
  fields: ['name', 'currency', 'costBasis', 'description'],
};

/** What can be done with the open network as a whole. */
export function NetworkActions(): ReactNode {
  const { id, key, archivedAt } = useNetwork();
  const mayUpload = useMayWrite('PLANNER', 'INTEGRATOR');
  const isPlanner = useHasRole('PLANNER');
  return (
    <div className="row compact">
      {mayUpload && (
        <DialogButton label="Upload into it…">
          {(close) => <UploadDialog networkKey={key} onClose={close} />}
        </DialogButton>
      )}
      <DownloadButton url={`/downloads/${id}/network.xlsx`} about={[key]}>
        Download the workbook
      </DownloadButton>
      <EditButton edit={RENAME}>Rename…</EditButton>
      {isPlanner && (
        <DialogButton label="Clone…">{(close) => <CloneDialog onClose={close} />}</DialogButton>
      )}
      {isPlanner && (
        <DialogButton label={archivedAt ? 'Bring it back…' : 'Archive…'}>
          {(close) => <ArchiveDialog onClose={close} />}
        </DialogButton>
      )}
    </div>
  );
}

function CloneDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id, key, name } = useNetwork();
  const clone = useAction(CLONE);
  const { open } = useAddress();
  const submit = ({ text }: Entered): void =>
    clone.run(
      { input: { sourceId: id, key: text('key'), settings: { name: text('name') || null } } },
      ({ network }) => open(networkPath(network!.key)),
    );
  return (
    <Dialog title={`Clone ${name}`} busy={clone.busy} onClose={onClose}>
      <Form submit="Clone" {...clone} onSubmit={submit} onCancel={onClose}>
        <p>The copy gets today's inputs and the saved mappings, but no designs or history.</p>
        <Field label="Network key">
          <input name="key" required defaultValue={`${key}-copy`} />
        </Field>
        <Field label="Name">
          <input name="name" defaultValue={`${name} (copy)`} />
        </Field>
      </Form>
    </Dialog>
  );
}

function ArchiveDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id, name, archivedAt } = useNetwork();
  const [archived] = useState(!archivedAt);
  const archive = useAction(ARCHIVE);
  const verb = archived ? 'Archive' : 'Bring back';
  return (
    <Dialog title={`${verb} ${name}?`} busy={archive.busy} onClose={onClose}>
      <Form
        submit={verb}
        {...archive}
        onSubmit={() => archive.run({ input: { networkId: id, archived } }, onClose)}
        onCancel={onClose}
      >
        <p>
          An archived network is read-only, and is listed apart. It keeps its designs and history,
          and can be brought back.
        </p>
      </Form>
    </Dialog>
  );
}
