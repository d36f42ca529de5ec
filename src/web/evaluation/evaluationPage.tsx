import type { ReactNode } from 'react';
import { figure, percent } from '../../display/figures.js';
import { useLoader } from '../client/remote.js';
import { hasExistingLinks, inputSequence, useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Badge } from '../ui/badge.js';
import { Facts } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { choiceLabel } from '../words/fieldWords.js';
import { overloadsIn } from './evaluate.js';
import { evaluateExisting, type Evaluated } from './evaluateExisting.js';
import { EvaluationMap } from './evaluationMap.js';
import { headroomText } from './headroom.js';
import { RulesForm, useOverriddenRules } from './rulesForm.js';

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
        {(evaluated) => <EvaluationMap {...evaluated} />}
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
