import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, costUnit, figure, NOTHING, percent } from '../../display/figures.js';
import { ConvergenceChart, type Sample } from '../charts/convergenceChart.js';
import { useLive } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import { DesignBadges } from '../designs/designBadges.js';
import { STILL_TO_PAY } from '../designs/designCost.js';
import type { RunProgressSubscription } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { InputsMap } from '../map/inputsMap.js';
import { Findings } from '../networks/findings.js';
import { InventedNotice } from '../networks/invented.js';
import { hasExistingLinks, ownedBy, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { useHasRole } from '../session/session.js';
import { Badge } from '../ui/badge.js';
import { Card, Facts } from '../ui/layout.js';
import { Empty, Loaded, Problems } from '../ui/states.js';
import { moment, words } from '../words/format.js';
import { inScreenWords } from '../words/screenWords.js';
import { isUnderWay } from './isUnderWay.js';

const RUN_PROGRESS = graphql(`
  subscription RunProgress($runId: ID!) {
    runProgress(runId: $runId) {
      id
      status
      outcome
      error
      cancelRequested
      requestedAt
      requestedBy
      solveSeconds
      stoppedBy
      improvement
      network {
        id
      }
      options {
        method
        seed
        timeLimitSeconds
      }
      snapshot {
        id
        invented
        existingLinks(first: 1) {
          totalCount
        }
        existingAccessLinks(first: 1) {
          totalCount
        }
        settings {
          currency
          costBasis
        }
      }
      progress {
        phase
        seconds
        bestCost
        lowerBound
        gap
        history {
          seconds
          bestCost
          lowerBound
        }
      }
      history {
        seconds
        bestCost
        lowerBound
      }
      design {
        ...ListedDesign
        lowerBound
      }
      reasons {
        ...Finding
      }
      warnings {
        ...Finding
      }
      replay {
        identical
        message
      }
    }
  }
`);

const CANCEL = graphql(`
  mutation CancelRun($runId: ID!) {
    payload: cancelRun(input: { runId: $runId }) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

type Run = RunProgressSubscription['runProgress'];

/** A subscription first sends the current state, so it serves a run that has ended too. */
export function RunPage({ id }: { id: string }): ReactNode {
  const network = useNetwork();
  const remote = useLive(RUN_PROGRESS, { runId: id }, (event) =>
    ownedBy(network, event.runProgress),
  );
  return (
    <Loaded remote={remote}>
      {(run) => (
        <>
          <RunHeading run={run} />
          <Problems problems={run.error ? [run.error] : []} />
          <InventedNotice of={run.snapshot.invented} />
          {run.replay && (
            <p className={`notice ${run.replay.identical ? 'good' : 'warn'}`}>
              {inScreenWords(run.replay.message)}
            </p>
          )}
          {run.reasons.length > 0 ? <NoDesign run={run} /> : <Convergence run={run} />}
          <Findings of={run.warnings} tone="warn" />
        </>
      )}
    </Loaded>
  );
}

function RunHeading({ run }: { run: Run }): ReactNode {
  const network = useNetwork();
  const cancel = useAction(CANCEL);
  const mayCancel = useHasRole('PLANNER', 'INTEGRATOR') && isUnderWay(run.status);
  return (
    <>
      <div className="row heading">
        <h2>Run of {moment(run.requestedAt)}</h2>
        <span className="row spacer" role="status">
          {run.status !== 'SUCCEEDED' && <Badge of={run.status} />}
          {run.outcome && <Badge of={run.outcome} />}
        </span>
        {mayCancel && (
          <button
            className="danger"
            disabled={run.cancelRequested}
            onClick={() => cancel.run({ runId: run.id })}
          >
            {run.cancelRequested ? 'Stopping…' : 'Cancel the run'}
          </button>
        )}
        {run.design && (
          <Link
            className="button primary"
            href={networkPath(network.key, 'designs', run.design.id)}
          >
            Open the design
          </Link>
        )}
      </div>
      <Problems problems={cancel.problems} />
    </>
  );
}

function Convergence({ run }: { run: Run }): ReactNode {
  const { progress, design, options } = run;
  const seconds = run.solveSeconds ?? progress?.seconds ?? 0;
  const result = design ? { ...design, bestCost: design.newCost } : progress;
  const samples: Sample[] = [
    ...(run.history.length > 0 ? run.history : (progress?.history ?? [])),
    { ...result, seconds },
  ];
  const underWay = isUnderWay(run.status);
  // What exists is paid for, so the search and the bound count only the rest.
  const objective = hasExistingLinks(run.snapshot) ? STILL_TO_PAY : 'Best cost';
  const unit = costUnit(run.snapshot.settings);
  return (
    <Card>
      <Facts
        look="figures"
        of={{
          [`${objective}, ${unit}`]: amount(result?.bestCost),
          'Lower bound': amount(result?.lowerBound),
          Gap: percent(result?.gap, 2),
          Time: `${figure(seconds, 1)}${underWay ? ` of ${figure(options.timeLimitSeconds)}` : ''} s`,
          'Cost with what exists': design && design.cost !== design.newCost && amount(design.cost),
          Phase: underWay && (progress ? words(progress.phase) : NOTHING),
          'Saved since the first design': run.improvement != null && percent(run.improvement, 1),
        }}
      />
      {samples.some(({ bestCost, lowerBound }) => (bestCost ?? lowerBound) != null) ? (
        <ConvergenceChart
          objective={objective}
          samples={samples}
          unit={unit}
          seconds={underWay ? Math.max(seconds, options.timeLimitSeconds) : seconds}
        />
      ) : (
        <Empty
          title={
            run.status === 'QUEUED'
              ? 'Waiting for a worker'
              : underWay
                ? 'Looking for a first design'
                : 'The run ended before it had a design'
          }
        />
      )}
      {design && <DesignBadges of={design} />}
      <small>
        {words(options.method)} method, seed {options.seed}, requested by {run.requestedBy}.{' '}
        {run.stoppedBy && `Stopped: ${words(run.stoppedBy).toLowerCase()}.`}
      </small>
    </Card>
  );
}

function NoDesign({ run }: { run: Run }): ReactNode {
  const proven = run.outcome === 'INFEASIBLE';
  return (
    <div className="split">
      <div className="side">
        <Card title={proven ? 'Why there is no design' : 'Where the search failed'}>
          {!proven && <p className="muted">This is no proof: a longer run may find a design.</p>}
          <Findings of={run.reasons} tone="bad" />
        </Card>
      </div>
      <InputsMap id={run.snapshot.id} faults={run.reasons} />
    </div>
  );
}
