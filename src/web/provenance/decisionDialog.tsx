import type { ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import { describeDesign } from '../designs/describeDesign.js';
import { designOptions, useDesigns } from '../designs/useDesigns.js';
import type { DesignSummaryFragment, OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { InventedNotice } from '../networks/invented.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Dialog } from '../ui/dialog.js';
import { Field, Form, Options, type Entered } from '../ui/form.js';
import { Loaded } from '../ui/states.js';
import { OtherApprovals } from './otherApprovals.js';

const PROPOSE = graphql(`
  mutation Propose($input: DecisionInput!) {
    payload: proposeDesign(input: $input) {
      design {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const APPROVE = graphql(`
  mutation Approve($input: ApproveDesignInput!) {
    payload: approveDesign(input: $input) {
      design {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const REJECT = graphql(`
  mutation Reject($input: DecisionInput!) {
    payload: rejectDesign(input: $input) {
      design {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const SUPERSEDE = graphql(`
  mutation Supersede($input: SupersedeDesignInput!) {
    payload: supersedeDesign(input: $input) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

const APPROVED = graphql(`
  query ApprovedDesigns($key: String!) {
    network(key: $key) {
      sequence
      designs(first: 20, filter: { approval: [APPROVED] }) {
        nodes {
          ...DesignSummary
        }
      }
    }
  }
`);

export type Step = 'Propose' | 'Approve' | 'Reject' | 'Supersede';

interface DecisionProps {
  readonly design: OpenDesignFragment;
  readonly step: Step;
  readonly onClose: () => void;
}

export function DecisionDialog({ design, step, onClose }: DecisionProps): ReactNode {
  const actions = {
    Propose: useAction(PROPOSE),
    Approve: useAction(APPROVE),
    Reject: useAction(REJECT),
    Supersede: useAction(SUPERSEDE),
  };
  const approved = useRemote(APPROVED, { key: useNetwork().key }, ({ network }) => network);

  const decide = ({ text }: Entered): void => {
    const input = { designId: design.id, comment: text('comment') || null };
    if (step === 'Supersede') {
      actions.Supersede.run({ input: { ...input, byDesignId: text('successor') } }, onClose);
      return;
    }
    // The sequence keeps it from superseding a design that the form has not shown.
    const consent = step === 'Approve' && {
      allowStale: !!text('allowStale'),
      supersede: !!text('supersede'),
      expectedSequence: approved.data!.sequence,
    };
    actions[step].run({ input: { ...input, ...consent } }, onClose);
  };

  return (
    <Dialog title={`${step} this design`} busy={actions[step].busy} onClose={onClose}>
      <Loaded remote={approved}>
        {({ designs }) => (
          <Form submit={step} {...actions[step]} onCancel={onClose} onSubmit={decide}>
            {step === 'Supersede' && <Successor design={design} />}
            <Field label="Comment" hint="It goes into the audit trail, under your name.">
              <input name="comment" />
            </Field>
            {step === 'Approve' && <Consent design={design} approved={designs.nodes} />}
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}

function Successor({ design }: { design: OpenDesignFragment }): ReactNode {
  const others = useDesigns().data?.filter(({ id }) => id !== design.id) ?? [];
  return (
    <Field label="Replaced by" hint="This cannot be undone. It does not approve the other design.">
      <select name="successor" required>
        <Options of={{ '': 'Choose a design', ...designOptions(others) }} />
      </select>
    </Field>
  );
}

function Consent(props: {
  design: OpenDesignFragment;
  approved: readonly DesignSummaryFragment[];
}): ReactNode {
  const { design, approved } = props;
  return (
    <>
      {design.whatIf && (
        <p className="notice warn">
          {describeDesign(design)}. It may not meet the network's own rules and traffic.
        </p>
      )}
      <InventedNotice of={design.invented} />
      <OtherApprovals of={approved.filter(({ id }) => id !== design.id)} />
      {design.stale && (
        <label className="notice warn">
          <input type="checkbox" name="allowStale" required /> Approve it although the inputs have
          changed since.
        </label>
      )}
    </>
  );
}
