import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { NOTHING } from '../../display/figures.js';
import type { MetricTuningFragment } from '../generated/graphql.js';
import { useMayWrite } from '../networks/openNetwork.js';
import { MetricChanges } from '../topology/metricChanges.js';
import { PickLink } from '../topology/pickers.js';
import { useAddress } from '../ui/address.js';
import { Card } from '../ui/layout.js';
import { Meter } from '../ui/meter.js';
import { Table } from '../ui/table.js';
import { ApplyMetricsDialog } from './applyMetricsDialog.js';
import type { Evaluated } from './evaluateExisting.js';
import { headroomText } from './headroom.js';

/** While the address says `tuned`, the whole page shows the links under the tuned metrics. */
export function TuningPanel({ evaluated }: { evaluated: Evaluated }): ReactNode {
  const { evaluation, topology } = evaluated;
  const { tuning } = evaluation;
  const { go, hrefWith } = useAddress();
  const mayApply = useMayWrite('PLANNER');
  const [applying, setApplying] = useState(false);
  if (!tuning) {
    return (
      <Card>
        <div className="row">
          <small className="spacer">
            Keep every link, and lower the peak load by metrics alone.
          </small>
          <button onClick={() => go({ tuned: 'yes' })}>Tune metrics</button>
        </div>
      </Card>
    );
  }
  return (
    <Card title="Tuned metrics" actions={<Link href={hrefWith({ tuned: null })}>Discard</Link>}>
      <BeforeAndAfter tuning={tuning} headroom={evaluation.headroom} />
      <MetricChanges
        of={tuning.changes}
        linkOf={({ link }) => <PickLink link={topology.links.get(link)!} />}
      />
      {mayApply && tuning.changes.length > 0 && (
        <button className="primary" onClick={() => setApplying(true)}>
          Apply to the existing links…
        </button>
      )}
      {applying && (
        <ApplyMetricsDialog
          evaluated={evaluated}
          onApplied={() => go({ tuned: null })}
          onClose={() => setApplying(false)}
        />
      )}
    </Card>
  );
}

export function BeforeAndAfter(props: {
  tuning: MetricTuningFragment;
  headroom?: number | null;
}): ReactNode {
  const { tuning, headroom } = props;
  return (
    <Table
      rows={[
        { name: 'Before', peak: tuning.peakUtilizationBefore, factor: tuning.headroomBefore },
        { name: 'After', peak: tuning.peakUtilization, factor: headroom },
      ]}
      columns={[
        { heading: 'Tuning', cell: ({ name }) => name },
        { heading: 'Peak load', right: true, cell: ({ peak }) => <Meter of={peak} /> },
        {
          heading: 'Headroom',
          right: true,
          cell: ({ factor }) => (factor == null ? NOTHING : `${headroomText(factor)}×`),
        },
      ]}
    />
  );
}
