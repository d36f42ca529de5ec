import type { ReactNode } from 'react';
import { Findings } from '../networks/findings.js';
import { LoadMap } from '../topology/loadMap.js';
import { ScenarioChoice } from '../topology/scenarioChoice.js';
import { useScenario } from '../topology/scenarios.js';
import { PathsPanel } from '../trace/pathsPanel.js';
import { scopeOf, useTracing, type TraceScope } from '../trace/useTracing.js';
import { useAddress } from '../ui/address.js';
import type { Evaluated } from './evaluateExisting.js';
import { ExistingLinkPanel } from './existingLinkPanel.js';
import { RankingPanel } from './rankingPanel.js';
import { TrialPanel } from './trialPanel.js';
import { TroublePanel } from './troublePanel.js';
import { TuningPanel } from './tuningPanel.js';
import { useLinkStates } from './useLinkStates.js';
import { useTrial } from './useTrial.js';

/** The address holds the chosen `scenario`, `link` and `traffic`. */
export function EvaluationMap(evaluated: Evaluated): ReactNode {
  const { inputsId, input, evaluation, topology } = evaluated;
  const { fibre } = topology;
  const [chosen] = useScenario();
  const link = topology.links.get(useAddress().get('link') ?? '');
  const keys = evaluation.scenarios.map(({ key }) => key);
  const scenario = evaluation.scenarios.find(({ key }) => key === chosen);
  const trial = useTrial(input, chosen, keys);
  const stateOf = useLinkStates(evaluated, scenario);
  const scopeOr = (fallback: string): TraceScope =>
    trial?.scope ?? scopeOf({ input }, chosen ?? fallback);
  const tracing = useTracing(scopeOr('nominal'));
  // Inputs that rule out any routing give no scenarios, and so no loads.
  const isRouted = keys.length > 0;
  return (
    <div className="split">
      <div className="side">
        <ScenarioChoice fibre={fibre} inputsId={inputsId} keys={keys} />
        <PathsPanel topology={topology} tracing={tracing} />
        {link && isRouted && (
          <ExistingLinkPanel
            key={link.key}
            fibre={fibre}
            link={link}
            scope={scopeOr(link.worstScenario)}
          />
        )}
        {trial && (
          <TrialPanel topology={topology} trial={trial}>
            The rules do not ask the network to survive that failure.
          </TrialPanel>
        )}
        {scenario && <TroublePanel topology={topology} scenario={scenario} />}
        {chosen === null && isRouted && evaluation.routing === 'IGP' && (
          <TuningPanel evaluated={evaluated} />
        )}
        {chosen === null && (
          <>
            <Findings of={evaluation.violations} tone="bad" />
            <Findings of={evaluation.warnings} tone="warn" />
          </>
        )}
        {chosen === null && !link && isRouted && (
          <RankingPanel topology={topology} scenarios={evaluation.scenarios} />
        )}
      </div>
      <LoadMap
        topology={topology}
        stateOf={trial?.stateOf ?? stateOf}
        hops={tracing.shown?.hops}
        failure={trial?.failure ?? scenario}
      />
    </div>
  );
}
