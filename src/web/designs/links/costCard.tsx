import type { ReactNode } from 'react';
import {
  amount,
  costUnit,
  counted,
  distance,
  figure,
  percent,
  rate,
} from '../../../display/figures.js';
import { nodeOf, useRemote } from '../../client/remote.js';
import type { BillFragment, CostItem, OpenDesignFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { DownloadButton } from '../../session/downloadButton.js';
import { Card } from '../../ui/layout.js';
import { Loaded } from '../../ui/states.js';
import { Table, type Columns } from '../../ui/table.js';
import { aboutDesign } from '../describeDesign.js';
import { STILL_TO_PAY } from '../designCost.js';

graphql(`
  fragment Bill on Design {
    billOfMaterials {
      item
      technology
      quantity
      cost
      newCost
    }
    costByTechnology {
      technology {
        key
        capacityMbps
      }
      linkCount
      lengthKm
    }
  }
`);

const BILL = graphql(`
  query Bill($id: ID!) {
    node(id: $id) {
      __typename
      ...Bill
    }
  }
`);

type Row = BillFragment['billOfMaterials'][number] & {
  /** Absent for equipment. */
  readonly links?: BillFragment['costByTechnology'][number];
};

const ITEMS: Record<CostItem, string> = {
  LINK: 'Links',
  ROUTER: 'Routers',
  CHASSIS: 'Further chassis',
  CARD: 'Cards',
};

export function CostCard({ design }: { design: OpenDesignFragment }): ReactNode {
  const bill = useRemote(BILL, { id: design.id }, ({ node }) => {
    const found = nodeOf(node, 'Design');
    return found && rowsOf(found);
  });
  return (
    <Card
      title={bill.data?.some(isEquipment) ? 'Cost by item' : 'Cost by technology'}
      actions={
        <>
          <DownloadButton url={design.workbookUrl} about={aboutDesign(design)}>
            Download the workbook
          </DownloadButton>
          <DownloadButton url={design.documentUrl} about={aboutDesign(design)}>
            Download as JSON
          </DownloadButton>
        </>
      }
    >
      <Loaded remote={bill}>
        {(rows) => <Table rows={rows} columns={columnsOf(design, rows)} />}
      </Loaded>
    </Card>
  );
}

function isEquipment({ item }: Row): boolean {
  return item !== 'LINK';
}

/** Equipment without a price, such as fixed routers, is left out. */
function rowsOf({ billOfMaterials, costByTechnology }: BillFragment): Row[] {
  return billOfMaterials.flatMap((row): Row[] => {
    if (isEquipment(row)) return row.cost > 0 ? [row] : [];
    const links = costByTechnology.find(({ technology }) => technology.key === row.technology);
    return [{ ...row, links }];
  });
}

function columnsOf(design: OpenDesignFragment, rows: readonly Row[]): Columns<Row> {
  const hasEquipment = rows.some(isEquipment);
  const isItemised = rows.some(({ quantity, links }) => quantity !== links?.linkCount);
  return [
    hasEquipment
      ? {
          heading: 'Item',
          cell: ({ item, technology }) => ITEMS[item] + (technology ? `, ${technology}` : ''),
        }
      : { heading: 'Technology', cell: ({ technology }) => technology },
    {
      heading: 'Capacity',
      right: true,
      cell: ({ links }) => links && rate(links.technology.capacityMbps),
    },
    { heading: 'Links', right: true, cell: ({ links }) => links?.linkCount },
    { heading: 'Length', right: true, cell: ({ links }) => links && distance(links.lengthKm) },
    isItemised && {
      heading: 'Quantity',
      right: true,
      cell: ({ quantity, links }) => (links ? counted(quantity, 'member') : figure(quantity)),
    },
    {
      heading: `Cost, ${costUnit(design)}`,
      right: true,
      cell: ({ cost }) => amount(cost),
      total: amount(design.cost),
    },
    design.newCost !== design.cost && {
      heading: STILL_TO_PAY,
      right: true,
      cell: ({ newCost }) => amount(newCost),
      total: amount(design.newCost),
    },
    { heading: 'Share', right: true, cell: ({ cost }) => percent(cost / (design.cost || 1)) },
  ];
}
