import type { ReactNode } from 'react';
import type { IgpMetrics, RoutingRule, RulesInput } from '../generated/graphql.js';
import { Choice } from '../ui/form.js';
import { choiceLabels } from '../words/fieldWords.js';

const ROUTINGS = choiceLabels<RoutingRule>(['TUNNELS', 'IGP']);
const IGP_METRICS = choiceLabels<IgpMetrics>(['DISTANCE', 'HOPS', 'OPTIMIZED']);
const AS_IN_THE_RULES = { '': 'As in the rules' };

type RoutingRules = Pick<RulesInput, 'routing' | 'igpMetrics'>;

/** Each may be left to the network's rules. `more` are further choices of routing. */
export function RoutingFields({
  of: rules,
  more,
}: {
  of?: RoutingRules;
  more?: Record<string, string>;
}): ReactNode {
  return (
    <>
      <Choice
        label="Routing"
        name="routing"
        value={rules?.routing ?? ''}
        options={{ ...AS_IN_THE_RULES, ...ROUTINGS, ...more }}
      />
      <Choice
        label="IGP metrics"
        name="igpMetrics"
        value={rules?.igpMetrics ?? ''}
        options={{ ...AS_IN_THE_RULES, ...IGP_METRICS }}
      />
    </>
  );
}

/** From a form or an address. It has no member for a rule that is not chosen. */
export function readRouting(get: (name: string) => string | null): RoutingRules {
  const [routing, igpMetrics] = [get('routing') ?? '', get('igpMetrics') ?? ''];
  return {
    ...(Object.hasOwn(ROUTINGS, routing) && { routing: routing as RoutingRule }),
    ...(Object.hasOwn(IGP_METRICS, igpMetrics) && { igpMetrics: igpMetrics as IgpMetrics }),
  };
}
