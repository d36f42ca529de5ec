import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { amount, costUnit, percent } from '../../display/figures.js';
import { BarChart } from '../charts/barChart.js';
import { useLive } from '../client/remote.js';
import { useAction } from '../client/useAction.js';
import { STILL_TO_PAY } from '../designs/designCost.js';
import type { StudyProgressSubscription } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { InventedNotice } from '../networks/invented.js';
import { ownedBy, useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { isUnderWay } from '../runs/isUnderWay.js';
import { Badge } from '../ui/badge.js';
import { Card } from '../ui/layout.js';
import { Empty, Loaded, Problems } from '../ui/states.js';
import { Table, type Columns } from '../ui/table.js';
import { words } from '../words/format.js';

const STUDY_PROGRESS = graphql(`
  subscription StudyProgress($studyId: ID!) {
    studyProgress(studyId: $studyId) {
      name
      network {
        id
      }
      status
      caseCount
      finishedCount
      axes {
        name
        labels
      }
      cases {
        labels
        outcome
        cost
        newCost
        gap
        run {
          id
          status
          design {
            id
            currency
            costBasis
            invented
          }
        }
      }
    }
  }
`);

const CANCEL = graphql(`
  mutation CancelStudy($studyId: ID!) {
    payload: cancelStudy(input: { studyId: $studyId }) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

type Study = StudyProgressSubscription['studyProgress'];
type Case = Study['cases'][number];

export function StudyPage({ id }: { id: string }): ReactNode {
  const network = useNetwork();
  const remote = useLive(STUDY_PROGRESS, { studyId: id }, (event) =>
    ownedBy(network, event.studyProgress),
  );
  const cancel = useAction(CANCEL);
  const mayCancel = useMayWrite('PLANNER');
  return (
    <Loaded remote={remote}>
      {(study) => (
        <>
          <div className="row heading">
            <h2>{study.name ?? 'Unnamed study'}</h2>
            <Badge of={study.status} />
            <span className="spacer muted" role="status">
              {study.finishedCount} of {study.caseCount} cases done
            </span>
            {mayCancel && isUnderWay(study.status) && (
              <button className="danger" onClick={() => cancel.run({ studyId: id })}>
                Cancel the study
              </button>
            )}
          </div>
          <Problems problems={cancel.problems} />
          <InventedNotice
            of={[...new Set(study.cases.flatMap(({ run }) => run.design?.invented ?? []))]}
          />
          <div className="columns">
            <Card title="Cost">
              <CostChart study={study} />
            </Card>
            <Card title="Cases">
              <Cases study={study} />
            </Card>
          </div>
        </>
      )}
    </Loaded>
  );
}

function buildsOnExisting(cases: readonly Case[]): boolean {
  return cases.some(({ cost, newCost }) => cost !== newCost);
}

/** The first axis runs along the chart, and each combination of the others is a series. */
function CostChart({ study: { axes, cases } }: { study: Study }): ReactNode {
  const priced = cases.find(({ run }) => run.design)?.run.design;
  if (!priced) return <Empty title="No case has a design yet" />;
  const measure = buildsOnExisting(cases) ? STILL_TO_PAY : 'Cost';
  const groups = axes[0].labels.map((label) => ({
    label,
    cases: cases.filter(({ labels }) => labels[0] === label),
  }));
  return (
    <BarChart
      label={`${measure} by ${axes[0].name}`}
      unit={`${measure}, ${costUnit(priced)}, by ${axes[0].name}`}
      series={groups[0].cases.map(({ labels }) =>
        labels
          .map((label, at) => `${axes[at].name} ${label}`)
          .filter((_, at) => at > 0 && axes[at].labels.length > 1)
          .join(', '),
      )}
      groups={groups.map((group) => ({
        label: group.label,
        bars: group.cases.map(({ labels, newCost, outcome, run }) => ({
          value: newCost ?? null,
          note: newCost == null ? words(outcome ?? run.status) : labels.join(', '),
        })),
      }))}
    />
  );
}

function Cases({ study: { axes, cases } }: { study: Study }): ReactNode {
  const { key } = useNetwork();
  const columns: Columns<Case> = [
    ...axes.map(({ name }, at) => ({ heading: name, cell: ({ labels }: Case) => labels[at] })),
    { heading: 'Result', cell: ({ outcome, run }) => <Badge of={outcome ?? run.status} /> },
    { heading: 'Cost', right: true, cell: ({ cost }) => amount(cost) },
    buildsOnExisting(cases) && {
      heading: STILL_TO_PAY,
      right: true,
      cell: ({ newCost }) => amount(newCost),
    },
    { heading: 'Gap', right: true, cell: ({ gap }) => percent(gap, 2) },
    {
      heading: 'Open',
      right: true,
      cell: ({ run }) =>
        run.design ? (
          <Link href={networkPath(key, 'designs', run.design.id)}>Design</Link>
        ) : (
          <Link href={networkPath(key, 'runs', run.id)}>Run</Link>
        ),
    },
  ];
  return <Table columns={columns} rows={cases} />;
}
