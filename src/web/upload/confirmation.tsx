import type { ReactNode } from 'react';
import type { Task } from '../client/useTask.js';
import type { DifferencesFragment } from '../generated/graphql.js';
import { Counts } from '../history/counts.js';
import { Differences } from '../history/differences.js';
import { Form } from '../ui/form.js';
import type { Upload } from './importFiles.js';
import { Warnings } from './warnings.js';

export function Confirmation(props: {
  upload: Upload;
  task: Task;
  onConfirm: () => void;
  onBack: () => void;
  onCancel: () => void;
}): ReactNode {
  const { upload, task, onConfirm, onBack, onCancel } = props;
  const { input, answer, isAskedAgain } = upload;
  const isReplacing = input.mode === 'REPLACE';
  return (
    <Form
      submit={isReplacing ? 'Replace the inputs' : 'Merge the rows'}
      {...task}
      onSubmit={onConfirm}
      onCancel={onCancel}
      aside={
        <button type="button" disabled={task.busy} onClick={onBack}>
          Back
        </button>
      }
    >
      {isAskedAgain && (
        <p className="notice warn" role="alert">
          The network has changed meanwhile. These are the differences from its latest inputs.
        </p>
      )}
      <p>
        Nothing is stored yet.{' '}
        {isReplacing && 'Replacing deletes every input that the file lacks, in every table.'}
      </p>
      <Counts of={answer} />
      <Differences of={answer as DifferencesFragment} />
      <Warnings of={answer} />
    </Form>
  );
}
