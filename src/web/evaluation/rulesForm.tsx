import type { ReactNode } from 'react';
import { precise } from '../../display/figures.js';
import { readRouting, RoutingFields } from '../editing/routingFields.js';
import type { RulesInput } from '../generated/graphql.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useAddress } from '../ui/address.js';
import { Form, NumberField } from '../ui/form.js';

/** The rules that the address puts in place of the network's. */
export function useOverriddenRules(): RulesInput {
  const { get } = useAddress();
  const growthFactor = Number(get('growth') || NaN);
  return { ...(Number.isFinite(growthFactor) && { growthFactor }), ...readRouting(get) };
}

export function RulesForm(): ReactNode {
  const { go } = useAddress();
  const { settings } = useNetwork();
  const rules = useOverriddenRules();
  return (
    <div className="inline-form">
      <Form
        key={JSON.stringify(rules)}
        submit="Evaluate"
        problems={[]}
        onSubmit={({ text, number }) =>
          go({
            growth: number('growth')?.toString() ?? null,
            routing: text('routing') || null,
            igpMetrics: text('igpMetrics') || null,
            tuned: null,
          })
        }
      >
        <NumberField
          label="Growth factor"
          name="growth"
          value={rules.growthFactor}
          placeholder={`${precise(settings.growthFactor)}, as in the rules`}
        />
        <RoutingFields of={rules} />
      </Form>
    </div>
  );
}
