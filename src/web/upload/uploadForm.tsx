import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Task } from '../client/useTask.js';
import type {
  ImportMode,
  ImportNetworkInput,
  OptionalPart,
  TrafficDirections,
} from '../generated/graphql.js';
import { Counts } from '../history/counts.js';
import { Choice, Field, Form, Switch, type Entered } from '../ui/form.js';
import { UPLOAD_OPTIONS } from '../words/fieldWords.js';
import { AssumptionFields, readAssumptions } from './assumptions.js';
import { FileChoice } from './fileChoice.js';
import type { Answer } from './importFiles.js';
import { NO_MAPPING, sheetIn, tidied, withSheet } from './mapping.js';
import { MappingChoice } from './mappingChoice.js';
import { MappingSaver } from './mappingSaver.js';
import { SheetEditor } from './sheetEditor.js';
import { useSavedMappings } from './useSavedMappings.js';
import { Warnings } from './warnings.js';

const MODES: Record<ImportMode, string> = {
  CREATE: 'Refuse the upload',
  MERGE: 'Merge the rows into that network',
  REPLACE: "Replace that network's inputs",
};

const DIRECTIONS: Record<TrafficDirections, string> = {
  LARGER: 'Keep the larger direction',
  KEEP: 'Keep both directions',
};

const OPTIONAL_PARTS: [OptionalPart, label: string][] = [
  ['PLANNED', 'Leave out spans that are only planned'],
  ['EXTERNAL', "Leave out other operators' nodes"],
];

export type UploadRequest = Omit<ImportNetworkInput, 'files'> & { readonly files: readonly File[] };

export function UploadForm(props: {
  networkKey?: string;
  /** To the last dry run, or to an upload that was refused. */
  answer?: Answer;
  task: Task;
  onSubmit: (request: UploadRequest) => void;
  onNewFiles: () => void;
  onCancel: () => void;
}): ReactNode {
  const { answer, task, onSubmit, onNewFiles, onCancel } = props;
  const end = useRef<HTMLDivElement>(null);
  // An answer appears above the button that asked for it, and would push itself out of sight.
  useEffect(() => {
    if (answer) end.current?.scrollIntoView({ block: 'end' });
  }, [answer]);
  const [files, setFiles] = useState<File[]>([]);
  const [typedKey, setTypedKey] = useState(props.networkKey);
  const [mapping, setMapping] = useState(NO_MAPPING);
  const key = typedKey ?? files.at(0)?.name.replace(/\.\w+$/, '') ?? '';
  const target = useSavedMappings(key.trim());
  const sheets = answer?.sheets ?? [];
  const refusals = answer?.userErrors.map(({ message }) => message) ?? [];
  const submit = (entered: Entered): void => {
    const { text } = entered;
    onSubmit({
      files,
      key: text('key'),
      mode: text('mode') as ImportMode,
      directions: text('directions') as TrafficDirections,
      leaveOut: OPTIONAL_PARTS.map(([part]) => part).filter(text),
      defaults: readAssumptions(entered),
      mapping: mapping.sheets.length > 0 ? tidied(mapping) : undefined,
      saveMappingAs: text('saveMappingAs') || undefined,
      dryRun: text('dryRun') !== '',
    });
  };
  return (
    <div ref={end} className="upload">
      <Form
        submit="Upload"
        busy={task.busy}
        problems={task.problems.length > 0 ? task.problems : refusals}
        onSubmit={submit}
        onCancel={onCancel}
        aside={
          <button name="dryRun" value="yes" disabled={task.busy}>
            {answer ? 'Dry run again' : 'Dry run'}
          </button>
        }
      >
        <fieldset className="form" disabled={task.busy}>
          <FileChoice
            label="File"
            hint="XLSX, or CSV tables, loose or zipped. A fibre map in KML, KMZ, GeoJSON or OFDS. JSON, OPTMPLS, SNDlib, GML, GraphML, node-link JSON or a GNPy workbook."
            names={files.map(({ name }) => name)}
            multiple
            required
            onChoose={(chosen) => {
              setFiles(chosen);
              onNewFiles();
            }}
          />
          <Field label="Network key" hint="Names the network in addresses and in the API.">
            <input
              name="key"
              required
              value={key}
              onChange={({ target }) => setTypedKey(target.value)}
            />
          </Field>
          <Choice
            label="If the key is taken"
            name="mode"
            value={props.networkKey && 'MERGE'}
            options={MODES}
          />
          <Choice
            label={UPLOAD_OPTIONS.directions}
            hint="To keep both, each row or cell of traffic is read as one direction."
            name="directions"
            options={DIRECTIONS}
          />
          <div className="field">
            {OPTIONAL_PARTS.map(([part, label]) => (
              <Switch key={part} name={part} label={label} />
            ))}
          </div>
          <AssumptionFields />
          <MappingChoice target={target} mapping={mapping} onChoose={setMapping} />
          {sheets.length > 0 && (
            <section className="form" aria-label="How the sheets were read">
              <h3>How the sheets were read</h3>
              <div>
                {sheets.map((report, at) => (
                  <SheetEditor
                    key={at}
                    report={report}
                    sheet={sheetIn(mapping, report.name)}
                    onChange={(sheet) => setMapping(withSheet(mapping, sheet))}
                  />
                ))}
              </div>
            </section>
          )}
          {(sheets.length > 0 || mapping.sheets.length > 0) && (
            <MappingSaver target={target} mapping={mapping} />
          )}
          {answer?.summary && (
            <section className="form" aria-label="Dry run">
              <h3>Dry run: nothing is stored yet</h3>
              <Counts of={answer} />
              <Warnings of={answer} />
            </section>
          )}
        </fieldset>
      </Form>
    </div>
  );
}
