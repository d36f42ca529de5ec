/** The tables of an order list. One without items is left out, as is a column without figures. */
import type { ReactNode } from 'react';
import { amount, distance, figure, multiple, NOTHING } from '../../../display/figures.js';
import { groupBy } from '../../../model/groupBy.js';
import type { LinkItemFragment, SiteItemFragment, SiteItemKind } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { namesOf } from '../../map/names.js';
import { Card } from '../../ui/layout.js';
import { Lines, Table, type Column } from '../../ui/table.js';
import { LinkToMap } from '../linkToMap.js';

graphql(`
  fragment LinkItem on LinkItem {
    link
    a
    b
    technology
    members
    lengthKm
    memberKm
    cost
  }
`);

graphql(`
  fragment SiteItem on SiteItem {
    station
    dataNode
    kind
    technology
    quantity
    cost
  }
`);

const KINDS: [SiteItemKind, heading: string][] = [
  ['ROUTER', 'Router'],
  ['CHASSIS', 'Chassis'],
  ['CARD', 'Cards'],
  ['PORT', 'Ports'],
];

export function costOf(items: readonly { cost: number }[]): number {
  return items.reduce((total, { cost }) => total + cost, 0);
}

function costColumn<Row extends { cost: number }>(rows: readonly Row[]): Column<Row> | false {
  const total = costOf(rows);
  return (
    total > 0 && {
      heading: 'Cost',
      right: true,
      cell: ({ cost }) => amount(cost),
      total: amount(total),
    }
  );
}

/** With a `designId`, each link leads to that design's map. */
export function LinkItems(props: {
  title: string;
  items: readonly LinkItemFragment[];
  designId?: string;
}): ReactNode {
  const { title, items, designId } = props;
  if (items.length === 0) return null;
  return (
    <Card title={title}>
      <Table
        rows={items}
        columns={[
          {
            heading: 'Link',
            cell: ({ link }) =>
              designId ? (
                <LinkToMap designId={designId} query={{ link }}>
                  {link}
                </LinkToMap>
              ) : (
                link
              ),
          },
          { heading: 'Between', cell: ({ a, b }) => namesOf(a, b).name },
          {
            heading: 'Members',
            right: true,
            cell: (link) => multiple(link.members, link.technology),
          },
          { heading: 'Length', right: true, cell: (link) => distance(link.lengthKm) },
          items.some(({ members }) => members > 1) && {
            heading: 'All members',
            right: true,
            cell: (link) => distance(link.memberKm),
          },
          costColumn(items),
        ]}
      />
    </Card>
  );
}

/** A row for each data node. */
export function SiteItems(props: {
  title: string;
  items: readonly SiteItemFragment[];
  designId: string;
}): ReactNode {
  const { title, items, designId } = props;
  if (items.length === 0) return null;
  const sites = [...groupBy(items, ({ dataNode }) => dataNode)]
    .map(([dataNode, here]) => ({
      dataNode,
      station: here[0].station,
      items: here,
      cost: costOf(here),
    }))
    .sort((a, b) => a.station.localeCompare(b.station, 'en', { numeric: true }));
  const kinds = KINDS.filter(([kind]) => items.some((item) => item.kind === kind));
  return (
    <Card
      title={title}
      actions={costOf(items) > 0 && <small>A port is in its member's price</small>}
    >
      <Table
        rows={sites}
        columns={[
          {
            heading: 'Station',
            cell: ({ station }) => (
              <LinkToMap designId={designId} query={{ station }}>
                {station}
              </LinkToMap>
            ),
          },
          sites.some(({ station, dataNode }) => station !== dataNode) && {
            heading: 'Data node',
            cell: ({ dataNode }) => dataNode,
          },
          ...kinds.map(([kind, heading]): Column<(typeof sites)[number]> => ({
            heading,
            right: true,
            cell: (site) => quantities(site.items.filter((item) => item.kind === kind)),
          })),
          costColumn(sites),
        ]}
      />
    </Card>
  );
}

function quantities(items: readonly SiteItemFragment[]): ReactNode {
  const lines = items.map(({ quantity, technology }) =>
    technology == null ? figure(quantity) : multiple(quantity, technology),
  );
  return lines.length > 0 ? <Lines of={lines} /> : NOTHING;
}
