import type { ReactNode } from 'react';
import { figure, percent } from '../../display/figures.js';
import { useLoader } from '../client/remote.js';
import { EditButton } from '../editing/editButton.js';
import { Findings } from '../networks/findings.js';
import { hasExistingLinks, inputSequence, useNetwork } from '../networks/openNetwork.js';
import { LoadMap } from '../topology/loadMap.js';
import { LoadTable } from '../topology/loadTable.js';
import { CloseLink, FibrePath, PickScenario } from '../topology/pickers.js';
import { ScenarioChoice } from '../topology/scenarioChoice.js';
import { useScenario } from '../topology/scenarios.js';
import { linkSize } from '../topology/topology.js';
import { LinkTraffic } from '../trace/linkTraffic.js';
import { PathsPanel } from '../trace/pathsPanel.js';
import { scopeOf, useTracing, type TraceScope } from '../trace/useTracing.js';
import { useAddress } from '../ui/address.js';
import { Badge } from '../ui/badge.js';
import { Card, Facts } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { choiceLabel } from '../words/fieldWords.js';
import { overloadsIn } from './evaluate.js';
import { evaluateExisting, type Evaluated } from './evaluateExisting.js';
import { headroomText } from './headroom.js';
import { RankingPanel } from './rankingPanel.js';
import { RulesForm, useOverriddenRules } from './rulesForm.js';
import { TrialPanel } from './trialPanel.js';
import { TroublePanel } from './troublePanel.js';
import { TuningPanel } from './tuningPanel.js';
import { useLinkStates } from './useLinkStates.js';
import { useTrial } from './useTrial.js';

/** How the existing links fare. It is worked out again when the inputs change, but not for other events. */
export function EvaluationPage(): ReactNode {
  if (hasExistingLinks(useNetwork())) return <Evaluation />;
  return <Empty title="This network has no existing links to evaluate" />;
}

function Evaluation(): ReactNode {
  const network = useNetwork();
  const isTuned = useAddress().get('tuned') !== null;
  const remote = useLoader(
    evaluateExisting,
    network.key,
    inputSequence(network),
    useOverriddenRules(),
    isTuned,
  );
  return (
    <>
      <div className="row heading">
        <h2>Does today's network survive?</h2>
        {remote.data && <Badge of={remote.data.evaluation.verdict} />}
        <span className="spacer" />
        <RulesForm />
      </div>
      {remote.data && <Headline {...remote.data} />}
      <Loaded
        remote={remote}
        waiting={isTuned ? 'Tuning the metrics. On a large network this takes a while…' : undefined}
      >
        {(evaluated) => <Explorer {...evaluated} />}
      </Loaded>
    </>
  );
}

function Headline({ evaluation, growthFactor }: Evaluated): ReactNode {
  const { headroom, links, accessLinks, scenarios } = evaluation;
  const built = accessLinks.filter(({ given }) => given).length;
  const fitting = scenarios.filter((scenario) => scenario.verdict === 'FITS');
  const peak = Math.max(0, ...[...links, ...accessLinks].map((link) => link.worstUtilization));
  const overloaded = new Set(scenarios.flatMap(overloadsIn).map(({ key }) => key));
  const isRouted = scenarios.length > 0;
  return (
    <Facts
      look="figures"
      of={{
        'Existing links': figure(links.length),
        'Existing access links': built > 0 && figure(built),
        'Access links sized by the policy':
          built < accessLinks.length && figure(accessLinks.length - built),
        Routing: choiceLabel(evaluation.routing) + (evaluation.tuning ? ', tuned' : ''),
        Traffic: growthFactor !== 1 && `${figure(growthFactor, 4)}×`,
        'Scenarios that fit':
          isRouted && `${figure(fitting.length)} of ${figure(scenarios.length)}`,
        'Peak load': isRouted && percent(peak, 1),
        'Links above their ceiling': overloaded.size > 0 && figure(overloaded.size),
        'Headroom: fits at': headroom == null ? 'None known' : `${headroomText(headroom)}×`,
      }}
    />
  );
}

/** The address holds the chosen `scenario`, `link` and `traffic`. */
function Explorer(evaluated: Evaluated): ReactNode {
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
          <Card title={`Link ${link.name}`} actions={<CloseLink />}>
            <Facts
              of={{
                Capacity: linkSize(link),
                'IGP metric': link.metric != null && figure(link.metric),
                'Fibre path': link.path.length > 0 && <FibrePath fibre={fibre} link={link} />,
                'Worst case': <PickScenario fibre={fibre} scenario={link.worstScenario} />,
              }}
            />
            <div className="row compact">
              {link.input && <EditButton edit={link.input}>Edit the link</EditButton>}
              <EditButton edit={{ kind: 'TECHNOLOGY', key: link.technology.key }}>
                Edit the prices of {link.technology.key}
              </EditButton>
            </div>
            <LoadTable link={link} nominal={link.nominal} worst={link.worst} />
            <LinkTraffic
              key={link.key}
              fibre={fibre}
              link={link}
              scope={scopeOr(link.worstScenario)}
            />
          </Card>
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
