import type { ReactNode } from 'react';
import {
  amount,
  costUnit,
  distance,
  figure,
  multiple,
  NOTHING,
  rate,
} from '../../../display/figures.js';
import { nodeOf } from '../../client/remote.js';
import type { OpenDesignFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { nameByEnds } from '../../map/names.js';
import { directionsOf, worstLoads, type Direction, type Loads } from '../../topology/directions.js';
import { useAddress } from '../../ui/address.js';
import { Card } from '../../ui/layout.js';
import { Meter } from '../../ui/meter.js';
import { PagedTable } from '../../ui/pagedTable.js';
import { SearchBox } from '../../ui/searchBox.js';
import { Empty } from '../../ui/states.js';
import { Lines, type Column, type Columns } from '../../ui/table.js';
import { words } from '../../words/format.js';
import { formerSize, isBundle } from '../bundles.js';
import { LinkToMap } from '../linkToMap.js';
import type { PlanLink } from '../loadPlan.js';

const LINKS = graphql(`
  query LinksByCost($id: ID!, $search: String, $after: String) {
    node(id: $id) {
      __typename
      ... on Design {
        links(
          first: 50
          filter: { words: $search }
          orderBy: COST
          direction: DESC
          after: $after
        ) {
          totalCount
          pageInfo {
            ...NextPage
          }
          nodes {
            ...PlanLink
          }
        }
      }
    }
  }
`);

export function LinksCard({ design }: { design: OpenDesignFragment }): ReactNode {
  const search = useAddress().get('search');
  return (
    <Card title="Links" actions={<SearchBox label="Search by key or ends" />}>
      <PagedTable
        query={LINKS}
        variables={{ id: design.id, search }}
        pick={({ node }) => {
          const page = nodeOf(node, 'Design')?.links;
          return page && { ...page, nodes: nameByEnds(page.nodes) };
        }}
        columns={(links) => columnsOf(design, links)}
        empty={<Empty title={search ? 'No link matches' : 'This design needs no links'} />}
      />
    </Card>
  );
}

function columnsOf(design: OpenDesignFragment, links: readonly PlanLink[]): Columns<PlanLink> {
  const hasBundles = links.some(isBundle);
  return [
    {
      heading: 'Link',
      cell: (link) => (
        <LinkToMap designId={design.id} query={{ link: link.key }}>
          {link.name}
        </LinkToMap>
      ),
    },
    {
      heading: 'Action',
      cell: (link) => (
        <>
          {words(link.action)}
          {formerSize(link) && <small className="below">from {formerSize(link)}</small>}
        </>
      ),
    },
    hasBundles && {
      heading: 'Members',
      right: true,
      cell: (link) => multiple(link.members, link.technology.key),
    },
    hasBundles &&
      design.newCost !== design.cost && {
        heading: 'Added',
        right: true,
        cell: (link) => link.addedMembers || NOTHING,
      },
    { heading: 'Capacity', right: true, cell: (link) => rate(link.capacityMbps) },
    { heading: 'Length', right: true, cell: (link) => distance(link.lengthKm) },
    design.routing === 'IGP' && {
      heading: 'Metric',
      right: true,
      cell: (link) => figure(link.metric),
    },
    { heading: `Cost, ${costUnit(design)}`, right: true, cell: (link) => amount(link.cost) },
    links.some((link) => directions(link).length > 1) && {
      heading: 'Direction',
      right: true,
      cell: (link) =>
        directions(link).length > 1 ? (
          <Lines
            of={directions(link).map(({ name, field }) => (
              <span title={name}>{field === 'forwardMbps' ? '→' : '←'}</span>
            ))}
          />
        ) : (
          'Each'
        ),
    },
    loadColumn('Nothing down', (link) => link.nominal),
    loadColumn('Worst case', worstLoads),
  ];
}

function directions(link: PlanLink): Direction[] {
  return directionsOf(link, link.nominal, worstLoads(link));
}

function loadColumn(heading: string, loadsOf: (link: PlanLink) => Loads): Column<PlanLink> {
  return {
    heading,
    right: true,
    cell: (link) => (
      <Lines
        of={directions(link).map(({ field }) => (
          <Meter of={loadsOf(link)[field] / link.capacityMbps} />
        ))}
      />
    ),
  };
}
