import { useState, type ReactNode } from 'react';
import type { Client } from 'urql';
import { useLocation } from 'wouter';
import { ask } from '../client/allPages.js';
import { useLoader } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import { plural } from '../format.js';
import type { IntegrityQuery } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { DownloadButton } from '../session/downloadButton.js';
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

export function Audit({ bundleUrl, runId }: { bundleUrl: string; runId: string }): ReactNode {
  const { key } = useNetwork();
  const [checks, setChecks] = useState(0);
  const replay = useAction(REPLAY);
  const mayReplay = useMayWrite('PLANNER', 'AUDITOR');
  const [, navigate] = useLocation();
  return (
    <Card title="Audit">
      <p className="muted">
        The bundle holds the inputs, their provenance, the design and its decisions.{' '}
        <code>morn verify</code> checks it offline.
      </p>
      <div className="row">
        <DownloadButton url={bundleUrl}>Download the audit bundle</DownloadButton>
        <button onClick={() => setChecks(checks + 1)}>Check the history</button>
        {mayReplay && (
          <button
            disabled={replay.busy}
            onClick={() =>
              replay.run({ runId }, ({ run }) => navigate(networkPath(key, 'runs', run!.id)))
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
            Intact: {plural(events, 'event')}, {plural(snapshots, 'snapshot')} and{' '}
            {plural(designs, 'design')} match their hashes.
          </p>
        )
      }
    </Loaded>
  );
}
