import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, costUnit, NOTHING, percent } from '../../display/figures.js';
import { useLive } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import type { RoadmapProgressSubscription } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { ChangesSince } from '../history/inputChanges.js';
import { Findings } from '../networks/findings.js';
import { InventedNotice } from '../networks/invented.js';
import { ownedBy, useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { isUnderWay } from '../runs/isUnderWay.js';
import { DownloadButton } from '../session/downloadButton.js';
import { Badge } from '../ui/badge.js';
import { Card, Facts } from '../ui/layout.js';
import { Loaded, Problems } from '../ui/states.js';
import { Table, type Column } from '../ui/table.js';
import { STRATEGIES } from './roadmapDialog.js';
import { shownState } from './shownState.js';

const ROADMAP_PROGRESS = graphql(`
  subscription RoadmapProgress($roadmapId: ID!) {
    roadmapProgress(roadmapId: $roadmapId) {
      id
      name
      status
      stale
      cancelRequested
      strategy
      discountRate
      upkeepShare
      presentCost
      yearByYearCost
      error
      reportUrl: downloadUrl(file: REPORT)
      workbookUrl: downloadUrl(file: XLSX)
      network {
        id
      }
      requestedAt
      snapshot {
        id
        invented
        settings {
          currency
          costBasis
        }
      }
      progress {
        period
        share
        presentCost
      }
      reasons {
        ...Finding
      }
      warnings {
        ...Finding
      }
      periods {
        key
        run {
          id
          outcome
        }
        design {
          id
        }
        spending {
          newCost
          upkeep
          presentCost
        }
      }
    }
  }
`);

const CANCEL = graphql(`
  mutation CancelRoadmap($roadmapId: ID!) {
    payload: cancelRoadmap(input: { roadmapId: $roadmapId }) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

type Roadmap = RoadmapProgressSubscription['roadmapProgress'];
type Period = Roadmap['periods'][number];

export function RoadmapPage({ id }: { id: string }): ReactNode {
  const network = useNetwork();
  const remote = useLive(ROADMAP_PROGRESS, { roadmapId: id }, (event) =>
    ownedBy(network, event.roadmapProgress),
  );
  return (
    <Loaded remote={remote}>
      {(roadmap) => (
        <>
          <Heading roadmap={roadmap} />
          <Problems problems={roadmap.error ? [roadmap.error] : []} />
          <InventedNotice of={roadmap.snapshot.invented} />
          <Findings of={roadmap.reasons} tone="bad" />
          <Card>
            <Figures roadmap={roadmap} />
          </Card>
          <Card title={`Periods, in ${costUnit(roadmap.snapshot.settings)}`}>
            <Periods roadmap={roadmap} />
          </Card>
          <Findings of={roadmap.warnings} tone="warn" />
          {roadmap.stale && <ChangesSince snapshotId={roadmap.snapshot.id} />}
        </>
      )}
    </Loaded>
  );
}

function Heading({ roadmap }: { roadmap: Roadmap }): ReactNode {
  const { id, name, status, stale, progress, cancelRequested, periods } = roadmap;
  const about = [useNetwork().key, name ?? 'roadmap', roadmap.requestedAt.slice(0, 10)];
  const cancel = useAction(CANCEL);
  const mayCancel = useMayWrite('PLANNER') && isUnderWay(status);
  return (
    <>
      <div className="row heading">
        <h2>{name ?? 'Unnamed roadmap'}</h2>
        <span className="row spacer" role="status">
          <Badge of={shownState(roadmap)} />
          {stale && <span className="badge warn">Stale: see below</span>}
          {status === 'RUNNING' && progress && (
            <>
              <progress value={progress.share} aria-label="Progress" />
              <span className="muted">Planning {progress.period}</span>
            </>
          )}
        </span>
        {mayCancel && (
          <button
            className="danger"
            disabled={cancelRequested}
            onClick={() => cancel.run({ roadmapId: id })}
          >
            {cancelRequested ? 'Stopping…' : 'Cancel the roadmap'}
          </button>
        )}
        {periods[0].design && (
          <>
            <DownloadButton url={roadmap.reportUrl} about={about}>
              Download the report
            </DownloadButton>
            <DownloadButton url={roadmap.workbookUrl} about={about}>
              Download the workbook
            </DownloadButton>
          </>
        )}
      </div>
      <Problems problems={cancel.problems} />
    </>
  );
}

function Figures({ roadmap }: { roadmap: Roadmap }): ReactNode {
  const { status, progress, strategy, yearByYearCost, snapshot } = roadmap;
  const presentCost = isUnderWay(status) ? progress?.presentCost : roadmap.presentCost;
  return (
    <Facts
      look="figures"
      of={{
        [`Present cost, ${snapshot.settings.currency}`]: amount(presentCost),
        'Going year by year': strategy === 'LOOK_AHEAD' && amount(yearByYearCost),
        Strategy: STRATEGIES[strategy],
        'Discount rate': percent(roadmap.discountRate, 2),
        Upkeep: percent(roadmap.upkeepShare, 2),
      }}
    />
  );
}

function Periods({ roadmap: { periods, status } }: { roadmap: Roadmap }): ReactNode {
  const { key } = useNetwork();
  const unreached = isUnderWay(status) ? NOTHING : 'Not reached';
  const columns: Column<Period>[] = [
    { heading: 'Period', cell: (period) => period.key },
    {
      heading: 'Result',
      cell: ({ run }) => (run?.outcome ? <Badge of={run.outcome} /> : unreached),
    },
    { heading: 'To order', right: true, cell: ({ spending }) => amount(spending?.newCost) },
    { heading: 'Upkeep', right: true, cell: ({ spending }) => amount(spending?.upkeep) },
    { heading: 'Present cost', right: true, cell: ({ spending }) => amount(spending?.presentCost) },
    {
      heading: 'Open',
      right: true,
      cell: ({ run, design }) =>
        design ? (
          <Link href={networkPath(key, 'designs', design.id)}>Design</Link>
        ) : (
          run && <Link href={networkPath(key, 'runs', run.id)}>Run</Link>
        ),
    },
  ];
  return <Table columns={columns} rows={periods} />;
}
