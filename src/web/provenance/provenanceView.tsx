import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { nodeOf, useRemote } from '../client/remote.js';
import type { OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { ChangesSince, Overrides } from '../history/inputChanges.js';
import { InputCounts } from '../inputs/inputCounts.js';
import { Rules } from '../inputs/rules.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useHasRole } from '../session/session.js';
import { Card, Facts } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { moment, words } from '../words/format.js';
import { Approvals } from './approvals.js';
import { Audit } from './audit.js';
import { InputsDownload } from './inputsDownload.js';
import { Original } from './original.js';
import { Writes } from './writes.js';

const PROVENANCE = graphql(`
  query Provenance($id: ID!) {
    node(id: $id) {
      __typename
      ... on Design {
        hash
        bundleUrl: downloadUrl(file: AUDIT_BUNDLE)
        decisions {
          ...Decision
        }
        original {
          ...Original
        }
        run {
          id
          requestedBy
          requestedAt
          solverVersion
          options {
            method
            seed
            timeLimitSeconds
          }
        }
        snapshot {
          id
          hash
          sequence
          settings {
            ...Rules
          }
          overrides(first: 1) {
            totalCount
          }
          ...InputCounts
        }
      }
    }
  }
`);

export function ProvenanceView({ design }: { design: OpenDesignFragment }): ReactNode {
  const { key } = useNetwork();
  const remote = useRemote(PROVENANCE, { id: design.id }, ({ node }) => nodeOf(node, 'Design'));
  const mayAudit = useHasRole('AUDITOR', 'APPROVER', 'PLANNER');
  return (
    <Loaded remote={remote}>
      {({ hash, bundleUrl, decisions, original, run, snapshot }) => (
        <div className="columns">
          <div className="stack">
            <Card
              title="Origin"
              actions={<Link href={networkPath(key, 'runs', run.id)}>Open the run</Link>}
            >
              <Facts
                of={{
                  Requested: `${moment(run.requestedAt)} by ${run.requestedBy}`,
                  Solver: `Version ${run.solverVersion}, ${words(run.options.method).toLowerCase()} method, seed ${run.options.seed}, ${run.options.timeLimitSeconds} s`,
                  'Hash of the inputs': <code>{snapshot.hash}</code>,
                  'Hash of the design': <code>{hash}</code>,
                }}
              />
            </Card>
            <Card title="Inputs, as they were" actions={<InputsDownload design={design} />}>
              <Link href={networkPath(key, 'designs', design.id, 'inputs')}>
                Browse them, with who set each
              </Link>
              <InputCounts of={snapshot} />
              <Rules of={snapshot.settings} />
            </Card>
            {snapshot.overrides.totalCount > 0 && <Overrides snapshotId={snapshot.id} />}
          </div>
          <div className="stack">
            <ChangesSince snapshotId={snapshot.id} />
            {original && <Original of={original} replayHash={hash} />}
            <Approvals design={design} decisions={decisions} />
            <Writes snapshot={snapshot} />
            {mayAudit && <Audit design={design} bundleUrl={bundleUrl} runId={run.id} />}
          </div>
        </div>
      )}
    </Loaded>
  );
}
