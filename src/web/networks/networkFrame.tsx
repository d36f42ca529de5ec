import { useState, type ReactNode } from 'react';
import { SequenceContext, useLive, useRemote } from '../client/remote.js';
import { EditContext, type Edit } from '../editing/editButton.js';
import { EditDialog } from '../editing/editDialog.js';
import type { OpenNetworkFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { networkPath, type Section } from '../paths.js';
import { SolveDialog } from '../runs/solveDialog.js';
import { useHasRole } from '../session/session.js';
import { useAddress } from '../ui/address.js';
import { Badge } from '../ui/badge.js';
import { DialogButton } from '../ui/dialogButton.js';
import { Tabs, Title } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { capitalised } from '../words/format.js';
import { InventedBadge } from './invented.js';
import { hasExistingLinks, NetworkContext } from './openNetwork.js';

const NETWORK = graphql(`
  query Network($key: String!) {
    network(key: $key) {
      ...OpenNetwork
    }
  }
`);

const NETWORK_CHANGED = graphql(`
  subscription NetworkChanged($networkId: ID!) {
    networkChanged(networkId: $networkId) {
      ...OpenNetwork
    }
  }
`);

const SECTIONS: Section[] = [
  'inputs',
  'evaluation',
  'designs',
  'plan',
  'runs',
  'studies',
  'roadmaps',
  'history',
];

/** A network's heading and tabs. It keeps the pages inside it up to date. */
export function NetworkFrame(props: { networkKey: string; children: ReactNode }): ReactNode {
  const remote = useRemote(NETWORK, { key: props.networkKey }, ({ network }) => network);
  return (
    <Loaded remote={remote}>
      {(network) => <LiveFrame asked={network}>{props.children}</LiveFrame>}
    </Loaded>
  );
}

function LiveFrame({
  asked,
  children,
}: {
  asked: OpenNetworkFragment;
  children: ReactNode;
}): ReactNode {
  const live = useLive(NETWORK_CHANGED, { networkId: asked.id }, (event) => event.networkChanged);
  const network = live.data && live.data.sequence > asked.sequence ? live.data : asked;
  const section = useAddress().path.split('/').at(3) || undefined;
  const [edit, setEdit] = useState<Edit>();
  const maySolve = useHasRole('PLANNER', 'INTEGRATOR') && !network.archivedAt;
  const sections = SECTIONS.filter((each) => each !== 'evaluation' || hasExistingLinks(network));
  const tabs = [undefined, ...sections].map((each) => ({
    label: capitalised(each ?? 'overview'),
    href: networkPath(network.key, each),
    current: each === section,
  }));
  return (
    <NetworkContext.Provider value={network}>
      <SequenceContext.Provider value={network.sequence}>
        <div className="network-bar">
          <Title>{network.name}</Title>
          {network.archivedAt && <Badge of="ARCHIVED" />}
          <InventedBadge of={network.invented} />
          <Tabs label="Network" look="tabs" tabs={tabs} />
          {maySolve && (
            <DialogButton label="Solve…" primary>
              {(close) => <SolveDialog onClose={close} />}
            </DialogButton>
          )}
        </div>
        <div className="page">
          {live.error && (
            <div className="notice warn row" role="status">
              <span className="spacer">
                Live updates have stopped, so this page may be out of date.
              </span>
              <button onClick={() => live.retry()}>Reconnect</button>
            </div>
          )}
          <EditContext.Provider value={setEdit}>{children}</EditContext.Provider>
        </div>
        {edit && <EditDialog edit={edit} onClose={() => setEdit(undefined)} />}
      </SequenceContext.Provider>
    </NetworkContext.Provider>
  );
}
