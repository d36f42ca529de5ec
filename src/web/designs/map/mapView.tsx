import type { ReactNode } from 'react';
import { costUnit } from '../../../display/figures.js';
import { useLoader } from '../../client/remote.js';
import { TrialPanel } from '../../evaluation/trialPanel.js';
import { useTrial } from '../../evaluation/useTrial.js';
import type {
  OpenDesignFragment,
  ScenarioStateFragment,
  ScenarioSummaryFragment,
} from '../../generated/graphql.js';
import { worstLoads } from '../../topology/directions.js';
import { LoadMap, type LinkState } from '../../topology/loadMap.js';
import { ScenarioChoice } from '../../topology/scenarioChoice.js';
import { failureOf, useScenario, type Failure } from '../../topology/scenarios.js';
import { PathsPanel } from '../../trace/pathsPanel.js';
import { scopeOf, useTracing, type TraceScope } from '../../trace/useTracing.js';
import { useAddress } from '../../ui/address.js';
import { Loaded } from '../../ui/states.js';
import { aboutDesign } from '../describeDesign.js';
import { loadPlan, type Plan, type PlanLink } from '../loadPlan.js';
import { LinkPanel } from './linkPanel.js';
import { ScenarioPanel } from './scenarioPanel.js';
import { loadFailures, useScenarioState, useTunnelLinks } from './scenarioQueries.js';
import { SummaryPanel } from './summaryPanel.js';

/** The address holds the chosen `scenario`, `link`, `tunnel` and `traffic`. */
export function MapView({ design }: { design: OpenDesignFragment }): ReactNode {
  const plan = useLoader(loadPlan, design.id);
  const failures = useLoader(loadFailures, design.id);
  return (
    <Loaded remote={plan}>
      {(plan) => (
        <Loaded remote={failures}>
          {(failures) => <DesignMap plan={plan} failures={failures} design={design} />}
        </Loaded>
      )}
    </Loaded>
  );
}

interface DesignMapProps {
  readonly design: OpenDesignFragment;
  readonly plan: Plan;
  readonly failures: readonly ScenarioSummaryFragment[];
}

function DesignMap({ design, plan, failures }: DesignMapProps): ReactNode {
  const { get } = useAddress();
  const [chosen] = useScenario();
  const link = plan.links.get(get('link') ?? '');
  const state = useScenarioState(plan.id, chosen);
  const scenario = state.data;
  const tunnelLinks = useTunnelLinks(plan.id, chosen, get('tunnel'));
  const keys = ['nominal', ...failures.map(({ key }) => key)];
  const trial = useTrial({ inputsId: plan.snapshotId, designId: plan.id }, chosen, keys);
  const scopeOr = (fallback: string): TraceScope =>
    trial?.scope ?? scopeOf({ designId: plan.id }, chosen ?? fallback);
  const tracing = useTracing(scopeOr('nominal'));
  const loads = new Map(scenario?.loads.map((load) => [load.link.key, load]));
  const stateOf = (link: PlanLink): LinkState => {
    if (chosen === null) return worstLoads(link);
    const load = loads.get(link.key);
    return load?.dead ? 'down' : (load ?? 'up');
  };
  return (
    <div className="split">
      <div className="side">
        <ScenarioChoice
          fibre={plan.fibre}
          inputsId={plan.snapshotId}
          keys={keys}
          picture={trial ? undefined : { url: design.mapUrl, about: aboutDesign(design) }}
        />
        <PathsPanel topology={plan} tracing={tracing} />
        {link && (
          <LinkPanel
            key={link.key}
            plan={plan}
            link={link}
            unit={costUnit(design)}
            scope={scopeOr(link.worstCase.scenario.key)}
          />
        )}
        {trial && (
          <TrialPanel topology={plan} trial={trial}>
            This design was not made to survive that failure.
          </TrialPanel>
        )}
        {chosen !== null && !trial && (
          <Loaded remote={state}>
            {(loaded) => <ScenarioPanel plan={plan} scenario={loaded} />}
          </Loaded>
        )}
        {chosen === null && !link && <SummaryPanel plan={plan} failures={failures} />}
      </div>
      <LoadMap
        topology={plan}
        stateOf={trial?.stateOf ?? stateOf}
        failure={trial?.failure ?? (scenario ? deadIn(scenario) : failureOf(chosen))}
        traced={tunnelLinks.data}
        hops={tracing.shown?.hops}
      />
    </div>
  );
}

function deadIn({ deadSpans, deadStations, deadNodes }: ScenarioStateFragment): Failure {
  const keysOf = (inputs: { key: string }[]): string[] => inputs.map(({ key }) => key);
  return {
    deadSpans: keysOf(deadSpans),
    deadStations: keysOf(deadStations),
    deadNodes: keysOf(deadNodes),
  };
}
