import type { ReactNode } from 'react';
import { useAction } from '../client/useAction.js';
import { growthFrom, growthHint, useRuleOverrides } from '../editing/ruleOverrides.js';
import type { RoadmapStrategy } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useAddress } from '../ui/address.js';
import { Dialog } from '../ui/dialog.js';
import { Choice, Field, Form, NumberField, type Entered } from '../ui/form.js';
import { fractionOf } from '../ui/readNumbers.js';
import { fieldLabel } from '../words/fieldWords.js';

const START_ROADMAP = graphql(`
  mutation StartRoadmap($input: StartRoadmapInput!) {
    payload: startRoadmap(input: $input) {
      roadmap {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

export const STRATEGIES: Record<RoadmapStrategy, string> = {
  LOOK_AHEAD: 'Look ahead',
  YEAR_BY_YEAR: 'Year by year',
};

export function RoadmapDialog({ onClose }: { onClose: () => void }): ReactNode {
  const network = useNetwork();
  const start = useAction(START_ROADMAP);
  const { open } = useAddress();
  const rules = useRuleOverrides({ withGrowth: false });

  const submit = (entered: Entered): void => {
    const { text, number, numbers } = entered;
    const share = (name: string): number => fractionOf(fieldLabel(name), number(name) ?? 0);
    const firstYear = number('firstYear') ?? 1;
    const input = {
      networkId: network.id,
      name: text('name') || null,
      periods: numbers('growth').map((growthFactor, at) => ({
        key: String(firstYear + at),
        overrides: { rules: { growthFactor } },
      })),
      strategy: text('strategy') as RoadmapStrategy,
      discountRate: share('discountRate'),
      upkeepShare: share('upkeepShare'),
      options: { timeLimitSeconds: number('seconds'), rules: rules.read(entered) },
    };
    start.run({ input }, ({ roadmap }) => open(networkPath(network.key, 'roadmaps', roadmap!.id)));
  };
  return (
    <Dialog title="New roadmap" busy={start.busy} onClose={onClose}>
      <Form submit="Start" {...start} onSubmit={submit} onCancel={onClose}>
        <Field label="Name">
          <input name="name" />
        </Field>
        <Field label="Growth factors" hint={`One for each year. ${growthHint(network.settings)}`}>
          <input
            name="growth"
            required
            defaultValue={growthFrom(network.settings, [1.3, 1.7, 2.2])}
          />
        </Field>
        <div className="fields">
          <NumberField
            label="First year"
            name="firstYear"
            value={new Date().getFullYear() + 1}
            whole
          />
          <Choice label="Strategy" name="strategy" options={STRATEGIES} />
        </div>
        <div className="fields">
          <NumberField label="Discount rate (% a year)" name="discountRate" placeholder="0" />
          <NumberField label="Upkeep (% of cost a year)" name="upkeepShare" placeholder="0" />
        </div>
        <NumberField label="Seconds for all years" name="seconds" value={30} />
        {rules.controls}
      </Form>
    </Dialog>
  );
}
