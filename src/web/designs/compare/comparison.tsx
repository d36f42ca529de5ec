import type { ReactNode } from 'react';
import type { Client } from 'urql';
import { amount, costUnit, figure } from '../../../display/figures.js';
import { ask } from '../../client/ask.js';
import { useLoader } from '../../client/remote.js';
import type { FindingFragment, OpenDesignFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { NetworkMap } from '../../map/networkMap.js';
import { Swatches } from '../../map/swatches.js';
import { Findings } from '../../networks/findings.js';
import { PickLink } from '../../topology/pickers.js';
import { useAddress } from '../../ui/address.js';
import { Card, Facts } from '../../ui/layout.js';
import { Empty, Loaded } from '../../ui/states.js';
import { Table } from '../../ui/table.js';
import { loadPlan, type Plan } from '../loadPlan.js';
import { drawChanges, fibreOfBoth, listChanges, LOOKS, type Change, type Look } from './changes.js';

const COMPARE = graphql(`
  query Compare($before: ID!, $after: ID!) {
    compareDesigns(before: $before, after: $after) {
      costChange
      unchanged
      warnings {
        ...Finding
      }
      metricChanges {
        before {
          key
        }
        after {
          key
        }
      }
      rows {
        ...ComparisonRow
      }
    }
  }
`);

interface Compared {
  readonly costChange: number;
  readonly unchanged: number;
  readonly warnings: readonly FindingFragment[];
  readonly changes: readonly Change[];
  readonly before: Plan;
  readonly after: Plan;
}

async function compare(client: Client, beforeId: string, afterId: string): Promise<Compared> {
  const [before, after, { compareDesigns }] = await Promise.all([
    loadPlan(client, beforeId),
    loadPlan(client, afterId),
    ask(client, COMPARE, { before: beforeId, after: afterId }),
  ]);
  const { costChange, unchanged, warnings, ...differences } = compareDesigns!;
  return {
    costChange,
    unchanged,
    warnings,
    changes: listChanges(differences, before, after),
    before,
    after,
  };
}

/** `children` head the side panel. */
export function Comparison(props: {
  before: string;
  after: OpenDesignFragment;
  children: ReactNode;
}): ReactNode {
  const remote = useLoader(compare, props.before, props.after.id);
  return (
    <div className="split">
      <div className="side">
        <Card>{props.children}</Card>
        {remote.data && <ChangeList {...remote.data} unit={costUnit(props.after)} />}
      </div>
      <Loaded remote={remote}>{(compared) => <ChangeMap {...compared} />}</Loaded>
    </div>
  );
}

function countOf(changes: readonly Change[], look: Look): number {
  return changes.filter(({ looks }) => looks.includes(look)).length;
}

function ChangeList(props: Compared & { unit: string }): ReactNode {
  const { costChange, unchanged, warnings, changes, unit } = props;
  const selected = useAddress().get('link');
  const repriced = countOf(changes, 'repriced');
  const newMetrics = countOf(changes, 'newMetric');
  const isOneUnit = warnings.every(({ code }) => code === 'OTHER_ROUTING');
  const headline = isOneUnit ? `Cost change, ${unit}` : 'Cost change';
  return (
    <Card title="What changes">
      <Findings of={warnings} tone="warn" />
      <Facts look="figures" of={{ [headline]: signed(costChange) }} />
      <Facts
        look="figures"
        of={{
          Added: figure(countOf(changes, 'added')),
          Removed: figure(countOf(changes, 'removed')),
          Resized: figure(countOf(changes, 'resized')),
          'New path': figure(countOf(changes, 'repathed')),
          Same: figure(unchanged),
          'New price': repriced > 0 && figure(repriced),
          'New metric': newMetrics > 0 && figure(newMetrics),
        }}
      />
      <Table
        rows={changes}
        highlight={({ key }) => key !== null && key === selected && 'selected'}
        columns={[
          {
            heading: changes.every(({ key }) => key !== null) ? 'Link' : 'Item',
            cell: ({ key, name, description }) => (
              <>
                {key === null ? name : <PickLink link={{ key, name }} />}
                <small className="below">{description}</small>
              </>
            ),
          },
          { heading: 'Cost', right: true, cell: (change) => signed(change.costChange) },
        ]}
        empty={<Empty title="Both designs have the same links" />}
      />
    </Card>
  );
}

function ChangeMap({ changes, before, after }: Compared): ReactNode {
  const selected = useAddress().get('link');
  const unused = (['repriced', 'newMetric'] as const).filter(
    (look) => countOf(changes, look) === 0,
  );
  const looks = Object.values(LOOKS).filter((look) => !unused.some((name) => LOOKS[name] === look));
  return (
    <NetworkMap
      fibre={fibreOfBoth(before.fibre, after.fibre)}
      links={drawChanges(changes, before, after).map((link) => ({
        ...link,
        faded: selected !== null && link.key !== selected,
      }))}
      majorStations={new Set([...before.equipped, ...after.equipped])}
      legend={<Swatches of={looks} />}
    />
  );
}

function signed(change: number): string {
  return `${change > 0 ? '+' : change < 0 ? '−' : ''}${amount(Math.abs(change))}`;
}
