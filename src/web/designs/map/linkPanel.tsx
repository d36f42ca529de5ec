import type { ReactNode } from 'react';
import { amount, distance, figure, multiple, rate } from '../../../display/figures.js';
import { EditButton } from '../../editing/editButton.js';
import { worstLoads } from '../../topology/directions.js';
import { LoadTable } from '../../topology/loadTable.js';
import { CloseLink, FibrePath, PickScenario } from '../../topology/pickers.js';
import { LinkTraffic } from '../../trace/linkTraffic.js';
import type { TraceScope } from '../../trace/useTracing.js';
import { Card, Facts } from '../../ui/layout.js';
import { words } from '../../words/format.js';
import { builtToday, formerSize, isBundle } from '../bundles.js';
import type { Plan, PlanLink } from '../loadPlan.js';

export function LinkPanel({
  plan,
  link,
  unit,
  scope,
}: {
  plan: Plan;
  link: PlanLink;
  unit: string;
  scope: TraceScope;
}): ReactNode {
  const { technology, members, addedMembers, worstCase } = link;
  const size = isBundle(link) ? multiple(members, technology.key) : technology.key;
  return (
    <Card title={`Link ${link.name}`} actions={<CloseLink />}>
      <Facts
        of={{
          Price: `${amount(link.cost)} ${unit}`,
          Technology: `${size} (${rate(link.capacityMbps)})`,
          'Built today': formerSize(link),
          'Members to add':
            isBundle(link) &&
            builtToday(link) &&
            addedMembers > 0 &&
            `${figure(addedMembers)}, for ${amount(link.newCost)} ${unit}`,
          Length: distance(link.lengthKm),
          'IGP metric': link.metric != null && figure(link.metric),
          Action: `${words(link.action)}, as ${link.kind === 'ACCESS' ? 'an access' : 'a backbone'} link`,
          'Fibre path': link.path.length > 0 && <FibrePath fibre={plan.fibre} link={link} />,
          'Worst case': <PickScenario fibre={plan.fibre} scenario={worstCase.scenario.key} />,
        }}
      />
      <div className="row compact">
        <EditButton edit={{ kind: 'TECHNOLOGY', key: technology.key }}>
          Edit the prices of {technology.key}
        </EditButton>
      </div>
      <LoadTable link={link} nominal={link.nominal} worst={worstLoads(link)} />
      <LinkTraffic fibre={plan.fibre} link={link} scope={scope} />
    </Card>
  );
}
