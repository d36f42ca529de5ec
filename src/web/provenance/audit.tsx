import { useState, type ReactNode } from 'react';
import type { Client } from 'urql';
import { counted } from '../../display/figures.js';
import { ask } from '../client/ask.js';
import { useLoader } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import { aboutDesign } from '../designs/describeDesign.js';
import type { IntegrityQuery, OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { DownloadButton } from '../session/downloadButton.js';
import { useHasRole } from '../session/session.js';
import { useAddress } from '../ui/address.js';
import { Card } from '../ui/layout.js';
import { Loaded, Problems } from '../ui/states.js';

const INTEGRITY = graphql(`
  query Integrity($key: String!) {
    network(key: $key) {
      integrity {
        events
        snapshots
        designs
        firstBreak {
          message
        }
      }
    }
  }
`);

const REPLAY = graphql(`
  mutation Replay($runId: ID!) {
    payload: replayRun(input: { runId: $runId }) {
      run {
        id
      }
      userErrors {
        ...Refusal
      }
    }
  }
`);

export function Audit(props: {
  design: OpenDesignFragment;
  bundleUrl: string;
  runId: string;
}): ReactNode {
  const { design, bundleUrl, runId } = props;
  const { key } = useNetwork();
  const [checks, setChecks] = useState(0);
  const replay = useAction(REPLAY);
  // Also in an archived network, since a replay changes no input.
  const mayReplay = useHasRole('PLANNER', 'AUDITOR');
  const { open } = useAddress();
  return (
    <Card title="Audit">
      <p className="muted">
        The bundle holds the inputs, their provenance, the design and its decisions.{' '}
        <code>morn verify</code> checks it offline.
      </p>
      <div className="row">
        <DownloadButton url={bundleUrl} about={aboutDesign(design)}>
          Download the audit bundle
        </DownloadButton>
        <button onClick={() => setChecks(checks + 1)}>Check the history</button>
        {mayReplay && (
          <button
            disabled={replay.busy}
            onClick={() =>
              replay.run({ runId }, ({ run }) => open(networkPath(key, 'runs', run!.id)))
            }
          >
            Replay the run
          </button>
        )}
      </div>
      <Problems problems={replay.problems} />
      {checks > 0 && <Integrity key={checks} networkKey={key} />}
    </Card>
  );
}

/** Never from the cache: an old answer would vouch for nothing. */
async function checkIntegrity(client: Client, key: string): Promise<IntegrityQuery['network']> {
  return (await ask(client, INTEGRITY, { key })).network;
}

function Integrity({ networkKey }: { networkKey: string }): ReactNode {
  const remote = useLoader(checkIntegrity, networkKey);
  return (
    <Loaded remote={remote}>
      {({ integrity: { firstBreak, events, snapshots, designs } }) =>
        firstBreak ? (
          <Problems problems={[firstBreak.message]} />
        ) : (
          <p className="notice good" role="status">
            Intact: {counted(events, 'event')}, {counted(snapshots, 'snapshot')} and{' '}
            {counted(designs, 'design')} match their hashes.
          </p>
        )
      }
    </Loaded>
  );
}
