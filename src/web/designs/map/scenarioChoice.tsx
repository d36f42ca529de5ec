import type { ReactNode } from 'react';
import { withQuery } from '../../paths.js';
import { DownloadButton } from '../../session/downloadButton.js';
import { Field } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { useAddress } from '../../ui/useAddress.js';
import { scenarioName, type Plan } from '../loadPlan.js';

export function ScenarioChoice(props: {
  plan: Plan;
  keys: readonly string[];
  mapUrl?: string;
}): ReactNode {
  const { plan, keys, mapUrl } = props;
  const { get, go } = useAddress();
  const chosen = get('scenario');
  const show = (scenario: string | null): void => go({ scenario, link: null, tunnel: null });
  return (
    <Card>
      <Field label="Show" hint="Click a span on the map to cut it, or a link to inspect it.">
        <select value={chosen ?? ''} onChange={({ target }) => show(target.value || null)}>
          <option value="">Each link in its worst case</option>
          {keys.map((key) => (
            <option key={key} value={key}>
              {scenarioName(plan, key)}
            </option>
          ))}
        </select>
      </Field>
      <div className="row compact">
        {mapUrl && (
          <DownloadButton url={chosen === null ? mapUrl : withQuery(mapUrl, { scenario: chosen })}>
            Save as SVG
          </DownloadButton>
        )}
        {chosen !== null && <button onClick={() => show(null)}>Back to worst cases</button>}
      </div>
    </Card>
  );
}
