import type { ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import { DesignCard } from '../designs/designCard.js';
import { graphql } from '../generated/index.js';
import { InputCounts } from '../inputs/inputCounts.js';
import { PlacePanel } from '../inputs/placePanel.js';
import { InputsMap } from '../map/inputsMap.js';
import { useMarks } from '../map/useMarks.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { Checks } from './checks.js';
import { InventedNotice } from './invented.js';
import { NetworkActions } from './networkActions.js';
import { inputSequence, useNetwork } from './openNetwork.js';
import { useValidation } from './useValidation.js';

const OVERVIEW = graphql(`
  query Overview($key: String!, $sequence: Int!) {
    network(key: $key) {
      asOf(sequence: $sequence) {
        id
        ...InputCounts
      }
      planOfRecord {
        ...DesignSummary
      }
      latestDesign(whatIfs: false) {
        ...DesignSummary
      }
    }
  }
`);

export function OverviewPage(): ReactNode {
  const network = useNetwork();
  const variables = { key: network.key, sequence: inputSequence(network) };
  const overview = useRemote(OVERVIEW, variables, (answer) => answer.network);
  const validation = useValidation();
  const marks = useMarks();
  const inputs = overview.data?.asOf;
  return (
    <div className="split">
      <div className="side">
        {marks.stations.length + marks.spans.length > 0 && <PlacePanel {...marks} />}
        <InventedNotice of={network.invented} />
        <Card title="Inputs">
          {inputs && <InputCounts of={inputs} />}
          <NetworkActions />
        </Card>
        <Checks of={validation} />
        <Loaded remote={overview}>
          {({ planOfRecord: plan, latestDesign: design }) => (
            <>
              {plan && <DesignCard title="Plan of record" design={plan} />}
              {design && design.id !== plan?.id && (
                <DesignCard title="Latest design" design={design} />
              )}
              {!design && (
                <Card title="Latest design">
                  <p className="muted">None yet. Solve the network to get one.</p>
                </Card>
              )}
            </>
          )}
        </Loaded>
      </div>
      {inputs && <InputsMap id={inputs.id} faults={validation.data?.errors ?? []} canMark />}
    </div>
  );
}
