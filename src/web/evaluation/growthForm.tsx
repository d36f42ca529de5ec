import type { ReactNode } from 'react';
import { Form, NumberField } from '../ui/form.js';
import { useAddress } from '../ui/useAddress.js';

/** The address's `growth`. Null leaves the factor to the rules. */
export function useGrowthFactor(): number | null {
  const factor = Number.parseFloat(useAddress().get('growth') ?? '');
  return Number.isFinite(factor) ? factor : null;
}

export function GrowthForm(): ReactNode {
  const { go } = useAddress();
  const factor = useGrowthFactor();
  return (
    <div className="inline-form">
      <Form
        submit="Evaluate"
        problems={[]}
        onSubmit={({ text }) => go({ growth: text('growth') || null })}
      >
        <NumberField
          key={factor}
          label="Growth factor"
          name="growth"
          value={factor}
          placeholder="As in the rules"
        />
      </Form>
    </div>
  );
}
