import { useState, type ReactNode } from 'react';
import { useClient } from 'urql';
import { Link } from 'wouter';
import { useTask } from '../client/useTask.js';
import { Counts } from '../history/counts.js';
import { networkPath } from '../paths.js';
import { Dialog } from '../ui/dialog.js';
import { Confirmation } from './confirmation.js';
import {
  confirmUpload,
  encode,
  startUpload,
  tryUpload,
  type Answer,
  type Upload,
} from './importFiles.js';
import { UploadForm, type UploadRequest } from './uploadForm.js';
import { Warnings } from './warnings.js';

/** With `networkKey`, it starts as an upload into that network. */
export function UploadDialog({
  networkKey,
  onClose,
}: {
  networkKey?: string;
  onClose: () => void;
}): ReactNode {
  const client = useClient();
  const task = useTask();
  const [upload, setUpload] = useState<Upload>();
  const submit = ({ files, dryRun, ...options }: UploadRequest): void =>
    task.run(async () => {
      const input = { ...options, files: await Promise.all(files.map(encode)) };
      setUpload(await (dryRun ? tryUpload : startUpload)(client, input));
    });
  const forget = (): void => {
    setUpload(undefined);
    task.clear();
  };
  if (upload?.stage === 'STORED') {
    return (
      <Dialog title="Uploaded" busy={false} onClose={onClose}>
        <Receipt answer={upload.answer} onClose={onClose} />
      </Dialog>
    );
  }
  const isAsking = upload?.stage === 'UNCONFIRMED';
  return (
    <Dialog
      title={isAsking ? `Change the network ${upload.input.key}?` : 'Upload a network'}
      busy={task.busy}
      wide={isAsking || Boolean(upload?.answer.sheets.length)}
      onClose={onClose}
    >
      {isAsking && (
        <Confirmation
          upload={upload}
          task={task}
          onConfirm={() => task.run(() => confirmUpload(client, upload).then(setUpload))}
          onBack={() => setUpload({ ...upload, stage: 'TRIED' })}
          onCancel={onClose}
        />
      )}
      {/* Only hidden, so that the way back finds what was entered. */}
      <div hidden={isAsking}>
        <UploadForm
          networkKey={networkKey}
          answer={isAsking ? undefined : upload?.answer}
          task={task}
          onSubmit={submit}
          onNewFiles={forget}
          onCancel={onClose}
        />
      </div>
    </Dialog>
  );
}

function Receipt({ answer, onClose }: { answer: Answer; onClose: () => void }): ReactNode {
  return (
    <div className="form">
      <Counts of={answer} />
      <Warnings of={answer} />
      <div className="row">
        <Link className="button primary" href={networkPath(answer.network!.key)} onClick={onClose}>
          Open the network
        </Link>
        <Link className="button" href={networkPath(answer.network!.key, 'history')}>
          See its history
        </Link>
        <button autoFocus onClick={onClose}>
          Close
        </button>
      </div>
    </div>
  );
}
