import type { ReactNode } from 'react';
import { useLoader } from '../../client/remote.js';
import { costUnit } from '../../format.js';
import type { OpenDesignFragment, ScenarioSummaryFragment } from '../../generated/graphql.js';
import { NetworkMap, Swatches } from '../../map/networkMap.js';
import { DOWN, LOAD_SWATCHES } from '../../map/palette.js';
import { Loaded } from '../../ui/states.js';
import { useAddress } from '../../ui/useAddress.js';
import { loadPlan, type Plan } from '../loadPlan.js';
import { colourLinks } from './colourLinks.js';
import { LinkPanel } from './linkPanel.js';
import { ScenarioChoice } from './scenarioChoice.js';
import { ScenarioPanel } from './scenarioPanel.js';
import { loadFailures, useSituation } from './scenarioQueries.js';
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
  const { get, go } = useAddress();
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
        <ScenarioChoice
          plan={plan}
          keys={isUnplanned ? [...keys, chosen] : keys}
          mapUrl={isUnplanned ? undefined : design.mapUrl}
        />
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
            <Swatches of={[...LOAD_SWATCHES, DOWN]} />
            <span className="swatch dot major">Router or access node</span>
            <span>Width shows capacity</span>
          </>
        }
      />
    </div>
  );
}
