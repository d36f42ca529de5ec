import type { ReactNode } from 'react';
import { useAction } from '../client/useAction.js';
import { useRuleOverrides } from '../editing/ruleOverrides.js';
import type { Method } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useAddress } from '../ui/address.js';
import { Dialog } from '../ui/dialog.js';
import { Choice, Form, NumberField, type Entered } from '../ui/form.js';

const SOLVE = graphql(`
  mutation Solve($input: SolveInput!) {
    payload: solve(input: $input) {
      run {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const METHODS: Record<Method, string> = {
  AUTO: 'Auto: the best search, with a lower bound',
  THESIS: 'Thesis: construction and local search',
  EXACT: 'Exact: the full model, for small networks',
};

export function SolveDialog({ onClose }: { onClose: () => void }): ReactNode {
  const network = useNetwork();
  const solve = useAction(SOLVE);
  const { open } = useAddress();
  const rules = useRuleOverrides({ withGrowth: true });

  const start = (entered: Entered): void => {
    const { text, number } = entered;
    const options = {
      method: text('method') as Method,
      timeLimitSeconds: number('timeLimitSeconds'),
      seed: number('seed'),
      designCount: number('designCount'),
      rules: rules.read(entered),
    };
    solve.run({ input: { networkId: network.id, options } }, ({ run }) => {
      onClose();
      open(networkPath(network.key, 'runs', run!.id));
    });
  };
  return (
    <Dialog title="Solve" busy={solve.busy} onClose={onClose}>
      <Form submit="Start" {...solve} onSubmit={start} onCancel={onClose}>
        <Choice label="Method" name="method" options={METHODS} />
        <div className="fields">
          <NumberField label="Time limit (seconds)" name="timeLimitSeconds" value={10} />
          <NumberField label="Designs to keep" name="designCount" value={1} whole />
          <NumberField label="Seed" name="seed" value={1} whole />
        </div>
        {rules.controls}
      </Form>
    </Dialog>
  );
}
