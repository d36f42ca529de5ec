import type { ReactNode } from 'react';
import { counted } from '../../display/figures.js';
import { useAction } from '../client/useAction.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { MetricChanges } from '../topology/metricChanges.js';
import { Dialog } from '../ui/dialog.js';
import { Form } from '../ui/form.js';
import type { Evaluated } from './evaluateExisting.js';

const APPLY = graphql(`
  mutation ApplyMetrics($input: ApplyMetricsInput!) {
    payload: applyMetrics(input: $input) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

/** Stores every link's metric, since those that are stated set the scale of those that are not. */
export function ApplyMetricsDialog(props: {
  evaluated: Evaluated;
  onApplied: () => void;
  onClose: () => void;
}): ReactNode {
  const { onApplied, onClose } = props;
  const { evaluation, topology, storedRouting } = props.evaluated;
  const { changes } = evaluation.tuning!;
  const apply = useAction(APPLY);
  const input = {
    networkId: useNetwork().id,
    metrics: evaluation.links.map(({ key: potentialEdge, metric }) => ({
      potentialEdge,
      metric: metric!,
    })),
  };
  return (
    <Dialog
      title={`Change ${counted(changes.length, 'metric')}?`}
      busy={apply.busy}
      onClose={onClose}
    >
      <Form
        submit="Apply"
        {...apply}
        onSubmit={() => apply.run({ input }, onApplied)}
        onCancel={onClose}
      >
        <p>
          This changes the network's inputs. Any other existing link that states no metric gets the
          one that it has in this evaluation.
        </p>
        {storedRouting !== 'IGP' && (
          <p className="notice warn">
            The network's rules route by tunnels, and will ignore metrics until you change that.
          </p>
        )}
        <MetricChanges of={changes} linkOf={({ link }) => topology.links.get(link)!.name} />
      </Form>
    </Dialog>
  );
}
