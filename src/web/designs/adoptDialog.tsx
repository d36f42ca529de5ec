import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction } from '../client/useAction.js';
import type {
  AdoptMutation,
  ExistingLinkPolicy,
  OpenDesignFragment,
} from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Counts } from '../history/counts.js';
import { INPUT_TABLES } from '../inputs/inputTables.js';
import { Findings } from '../networks/findings.js';
import { networkPath } from '../paths.js';
import { Dialog } from '../ui/dialog.js';
import { Choice, Form, type Entered } from '../ui/form.js';
import { choiceLabels } from '../words/fieldWords.js';

const ADOPT = graphql(`
  mutation Adopt($input: AdoptDesignInput!) {
    payload: adoptDesign(input: $input) {
      summary {
        ...WriteSummary
      }
      warnings {
        ...Finding
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

const POLICIES = choiceLabels<ExistingLinkPolicy>(['MAY_UPGRADE', 'KEEP', 'MAY_RETIRE']);

export function AdoptDialog({
  design,
  onClose,
}: {
  design: OpenDesignFragment;
  onClose: () => void;
}): ReactNode {
  const adopt = useAction(ADOPT);
  const [adopted, setAdopted] = useState<AdoptMutation['payload']>();
  if (adopted) {
    return (
      <Dialog title="Adopted" busy={false} onClose={onClose}>
        <Counts of={adopted} />
        <Findings of={adopted.warnings} tone="warn" />
        <div className="row">
          <Link
            className="button primary"
            href={networkPath(design.network.key, 'inputs', INPUT_TABLES.EXISTING_LINK.slug)}
          >
            Open the existing links
          </Link>
          <button autoFocus onClick={onClose}>
            Close
          </button>
        </div>
      </Dialog>
    );
  }
  const submit = ({ text }: Entered): void =>
    adopt.run(
      { input: { designId: design.id, policy: text('policy') as ExistingLinkPolicy } },
      setAdopted,
    );
  return (
    <Dialog title="Adopt this design?" busy={adopt.busy} onClose={onClose}>
      <Form submit="Adopt" {...adopt} onSubmit={submit} onCancel={onClose}>
        <p>
          Its links replace all the network's existing links, so that the next plan builds on them.
          Those that it adds or changes are marked as planned until they are built.
        </p>
        {design.approval !== 'APPROVED' && (
          <p className="notice warn">This design is not approved.</p>
        )}
        {design.stale && <p className="notice warn">The inputs have changed since this design.</p>}
        <Choice label="What later designs may do with the links" name="policy" options={POLICIES} />
      </Form>
    </Dialog>
  );
}
