import type { ReactNode } from 'react';
import { useAction } from '../client/useAction.js';
import { RoutingFields } from '../editing/routingFields.js';
import { growthFrom, growthHint } from '../editing/ruleOverrides.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useAddress } from '../ui/address.js';
import { Dialog } from '../ui/dialog.js';
import { Field, Form, NumberField, type Entered } from '../ui/form.js';
import { readAxes } from './readAxes.js';

const START_STUDY = graphql(`
  mutation StartStudy($input: StartStudyInput!) {
    payload: startStudy(input: $input) {
      study {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

export function StudyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const network = useNetwork();
  const start = useAction(START_STUDY);
  const { open } = useAddress();
  const submit = (entered: Entered): void => {
    const { text, number } = entered;
    const input = {
      networkId: network.id,
      name: text('name') || null,
      axes: readAxes(entered),
      options: { timeLimitSeconds: number('seconds') },
    };
    start.run({ input }, ({ study }) => open(networkPath(network.key, 'studies', study!.id)));
  };
  return (
    <Dialog title="New study" busy={start.busy} onClose={onClose}>
      <Form submit="Start" {...start} onSubmit={submit} onCancel={onClose}>
        <Field label="Name">
          <input name="name" defaultValue="Traffic growth" />
        </Field>
        <Field label="Growth factors" hint={growthHint(network.settings)}>
          <input
            name="growth"
            required
            defaultValue={growthFrom(network.settings, [1, 1.5, 2, 3])}
          />
        </Field>
        <Field
          label="Utilisation limits (%)"
          hint="Optional. Each holds in failures too, and is tried with each growth factor."
        >
          <input name="ceilings" placeholder="100, 80" />
        </Field>
        <div className="fields">
          <RoutingFields more={{ BOTH: 'Both, side by side' }} />
        </div>
        <NumberField label="Seconds for each case" name="seconds" value={5} />
      </Form>
    </Dialog>
  );
}
