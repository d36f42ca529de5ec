import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useLoader } from '../../client/remote.js';
import { costUnit, percentage } from '../../format.js';
import type { OpenDesignFragment, ScenarioSummaryFragment } from '../../generated/graphql.js';
import type { MapLink } from '../../map/mapLayers.js';
import { NetworkMap, Swatches } from '../../map/networkMap.js';
import { DOWN, LOAD_SWATCHES, loadColour, PLAIN_COLOUR } from '../../map/palette.js';
import { withQuery } from '../../paths.js';
import { DownloadButton } from '../../session/downloadButton.js';
import { Field } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { Loaded } from '../../ui/states.js';
import { useAddress } from '../../ui/useAddress.js';
import { loadPlan, scenarioName, toMapLink, type Plan } from '../loadPlan.js';
import { LinkPanel } from './linkPanel.js';
import { ScenarioPanel } from './scenarioPanel.js';
import { loadFailures, useSituation, type Situation } from './scenarioQueries.js';
import { SummaryPanel } from './summaryPanel.js';
import { UnplannedCutPanel } from './unplannedCutPanel.js';

/** The address holds the chosen `scenario`, `link` and `tunnel`. */
export function MapView({ design }: { design: OpenDesignFragment }): ReactNode {
  const plan = useLoader(loadPlan, design.id);
  const failures = useLoader(loadFailures, design.id);
  return (
    <Loaded remote={plan}>
      {(plan) => (
        <Loaded remote={failures}>
          {(failures) => <Explorer plan={plan} failures={failures} design={design} />}
        </Loaded>
      )}
    </Loaded>
  );
}

interface ExplorerProps {
  readonly design: OpenDesignFragment;
  readonly plan: Plan;
  readonly failures: readonly ScenarioSummaryFragment[];
}

function Explorer({ design, plan, failures }: ExplorerProps): ReactNode {
  const { mapUrl } = design;
  const { get, go, hrefWith } = useAddress();
  const chosen = get('scenario');
  const link = plan.links.get(get('link') ?? '');
  const situation = useSituation(plan.id, chosen, get('tunnel'));
  const scenario = situation.data?.scenario;
  const keys = ['nominal', ...failures.map(({ key }) => key)];
  const isUnplanned = chosen !== null && !keys.includes(chosen);
  const cut = chosen?.startsWith('link:') ? chosen.slice('link:'.length) : undefined;
  const show = (key: string | null): void => go({ scenario: key, link: null, tunnel: null });
  return (
    <div className="split" onKeyDown={({ key }) => key === 'Escape' && show(null)}>
      <div className="side">
        <Card>
          <Field label="Show" hint="Click a span on the map to cut it, or a link to inspect it.">
            <select value={chosen ?? ''} onChange={({ target }) => show(target.value || null)}>
              <option value="">Each link in its worst case</option>
              {[...keys, ...(isUnplanned ? [chosen] : [])].map((key) => (
                <option key={key} value={key}>
                  {scenarioName(plan, key)}
                </option>
              ))}
            </select>
          </Field>
        </Card>
        {link && <LinkPanel key={link.key} plan={plan} link={link} unit={costUnit(design)} />}
        {isUnplanned && <UnplannedCutPanel plan={plan} span={cut} />}
        {chosen !== null && !isUnplanned && (
          <Loaded remote={situation}>
            {() => scenario && <ScenarioPanel plan={plan} scenario={scenario} />}
          </Loaded>
        )}
        {chosen === null && !link && <SummaryPanel plan={plan} failures={failures} />}
      </div>
      <NetworkMap
        fibre={plan.fibre}
        links={colourLinks(plan, situation.data ?? {}, link?.key, isUnplanned ? cut : undefined)}
        majorStations={plan.equipped}
        failedSpans={cut === undefined ? scenario?.deadSpans.map(({ key }) => key) : [cut]}
        failedStations={scenario?.deadStations.map(({ key }) => key)}
        onCut={(span) => show(span === cut ? null : `link:${span}`)}
        onLink={(key) => go({ link: key === link?.key ? null : key, tunnel: null })}
        legend={
          <>
            <strong>Utilisation</strong>
            <Swatches of={chosen === null ? LOAD_SWATCHES : [...LOAD_SWATCHES, DOWN]} />
            <span className="swatch dot major">Router</span>
            <span className="spacer">Width shows capacity</span>
            {chosen !== null && (
              <Link href={hrefWith({ scenario: null, tunnel: null })}>Back to worst cases</Link>
            )}
            <DownloadButton url={scenario ? withQuery(mapUrl, { scenario: scenario.key }) : mapUrl}>
              Save as SVG
            </DownloadButton>
          </>
        }
      />
    </div>
  );
}

function colourLinks(
  plan: Plan,
  { scenario, traced }: Situation,
  selected?: string,
  unplannedCut?: string,
): MapLink[] {
  const loads = new Map(scenario?.loads.map((load) => [load.link.key, load]));
  const inFocus = traced ?? (selected === undefined ? null : new Set([selected]));
  return [...plan.links.values()].map((link) => {
    const load = loads.get(link.key);
    if (load?.dead ?? link.path.some(({ key }) => key === unplannedCut)) {
      return { ...toMapLink(plan, link, 'down'), ...DOWN };
    }
    if (unplannedCut !== undefined) return { ...toMapLink(plan, link, 'up'), colour: PLAIN_COLOUR };
    const { utilization } = load ?? link.worstCase;
    return {
      ...toMapLink(plan, link, `${percentage(utilization)} used`),
      colour: loadColour(utilization),
      faded: inFocus !== null && !inFocus.has(link.key),
    };
  });
}
