import type { ReactNode } from 'react';
import { Findings } from '../networks/findings.js';
import type { Topology } from '../topology/topology.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { Headroom } from './headroom.js';
import { TroublePanel } from './troublePanel.js';
import type { Trial } from './useTrial.js';

/** `children` say why the failure had to be tried. */
export function TrialPanel(props: {
  topology: Topology;
  trial: Trial;
  children: ReactNode;
}): ReactNode {
  const { key, failure, remote } = props.trial;
  return (
    <>
      <Card title="Not planned for">
        <p className="muted">{props.children}</p>
        {remote.data && <Headroom label="Headroom in that failure" of={remote.data.headroom} />}
        <Findings of={remote.data?.violations ?? []} tone="bad" />
      </Card>
      {failure && (
        <Loaded remote={remote}>
          {({ scenarios: [scenario] }) =>
            scenario && <TroublePanel topology={props.topology} scenario={{ ...scenario, key }} />
          }
        </Loaded>
      )}
    </>
  );
}
