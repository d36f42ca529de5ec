import type { ReactNode } from 'react';
import type { Client } from 'urql';
import { ask } from '../../client/allPages.js';
import { useLoader } from '../../client/remote.js';
import { amount, costUnit, number } from '../../format.js';
import type { OpenDesignFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { NetworkMap, Swatches } from '../../map/networkMap.js';
import { Card, Facts } from '../../ui/layout.js';
import { Empty, Loaded } from '../../ui/states.js';
import { Table } from '../../ui/table.js';
import { useAddress } from '../../ui/useAddress.js';
import { loadPlan, type Plan } from '../loadPlan.js';
import { PickLink } from '../map/pickers.js';
import { drawChanges, fibreOfBoth, listChanges, LOOKS, type Differences } from './changes.js';

const COMPARE = graphql(`
  query Compare($before: ID!, $after: ID!) {
    compareDesigns(before: $before, after: $after) {
      costChange
      unchanged
      added {
        key
      }
      removed {
        key
      }
      resized {
        after {
          key
        }
      }
      repathed {
        after {
          key
        }
      }
    }
  }
`);

interface Compared {
  readonly differences: Differences;
  readonly before: Plan;
  readonly after: Plan;
}

async function compare(client: Client, beforeId: string, afterId: string): Promise<Compared> {
  const [before, after, { compareDesigns }] = await Promise.all([
    loadPlan(client, beforeId),
    loadPlan(client, afterId),
    ask(client, COMPARE, { before: beforeId, after: afterId }),
  ]);
  return { before, after, differences: compareDesigns! };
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

function ChangeList({ differences, before, after, unit }: Compared & { unit: string }): ReactNode {
  const selected = useAddress().get('link');
  return (
    <Card title="What changes">
      <Facts look="figures" of={{ [`Cost change, ${unit}`]: signed(differences.costChange) }} />
      <Facts
        look="figures"
        of={{
          Added: number(differences.added.length),
          Removed: number(differences.removed.length),
          Resized: number(differences.resized.length),
          'New path': number(differences.repathed.length),
          Same: number(differences.unchanged),
        }}
      />
      <Table
        rows={listChanges(differences, before, after)}
        highlight={({ link }) => link.key === selected && 'selected'}
        columns={[
          {
            heading: 'Link',
            cell: ({ link, description }) => (
              <>
                <PickLink link={link} />
                <small className="below">{description}</small>
              </>
            ),
          },
          { heading: 'Cost', right: true, cell: ({ costChange }) => signed(costChange) },
        ]}
        empty={<Empty title="Both designs have the same links" />}
      />
    </Card>
  );
}

function ChangeMap({ differences, before, after }: Compared): ReactNode {
  const { get, go } = useAddress();
  const selected = get('link');
  return (
    <NetworkMap
      fibre={fibreOfBoth(before.fibre, after.fibre)}
      links={drawChanges(differences, before, after).map((link) => ({
        ...link,
        faded: selected !== null && link.key !== selected,
      }))}
      majorStations={new Set([...before.equipped, ...after.equipped])}
      onLink={(key) => go({ link: key === selected ? null : key })}
      legend={<Swatches of={Object.values(LOOKS)} />}
    />
  );
}

function signed(change: number): string {
  return `${change > 0 ? '+' : change < 0 ? '−' : ''}${amount(Math.abs(change))}`;
}
