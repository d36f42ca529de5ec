import { useEffect, type ReactNode } from 'react';
import type { Fibre } from '../map/fibre.js';
import { withQuery } from '../paths.js';
import { DownloadButton } from '../session/downloadButton.js';
import { TrafficChoice } from '../trace/trafficChoice.js';
import { Field } from '../ui/form.js';
import { Card } from '../ui/layout.js';
import { scenarioName, useScenario } from './scenarios.js';

export function ScenarioChoice(props: {
  fibre: Fibre;
  /** The snapshot or version whose traffic can be traced. */
  inputsId: string;
  keys: readonly string[];
  /** The picture of the worst cases, if there is one to save. */
  picture?: { url: string; about: readonly string[] };
}): ReactNode {
  const { fibre, inputsId, keys, picture } = props;
  const [chosen, show] = useScenario();
  useEffect(() => {
    if (chosen === null) return;
    const mend = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape' && !document.querySelector('dialog[open]')) show(null);
    };
    // The focus may be nowhere, once the link that chose the scenario has gone.
    document.addEventListener('keydown', mend);
    return () => document.removeEventListener('keydown', mend);
  });
  const offered = chosen === null || keys.includes(chosen) ? keys : [...keys, chosen];
  return (
    <Card>
      <Field label="Show" hint="Click a span or a router to fail it, or a link to inspect it.">
        <select value={chosen ?? ''} onChange={({ target }) => show(target.value || null)}>
          <option value="">Each link in its worst case</option>
          {offered.map((key) => (
            <option key={key} value={key}>
              {scenarioName(fibre, key)}
            </option>
          ))}
        </select>
      </Field>
      <TrafficChoice inputsId={inputsId} fibre={fibre} />
      {(picture || chosen !== null) && (
        <div className="row compact">
          {picture && (
            <DownloadButton
              url={withQuery(picture.url, { scenario: chosen })}
              about={[...picture.about, chosen ?? '']}
            >
              Save as SVG
            </DownloadButton>
          )}
          {chosen !== null && <button onClick={() => show(null)}>Back to worst cases</button>}
        </div>
      )}
    </Card>
  );
}
