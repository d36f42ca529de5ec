import type { ReactNode } from 'react';
import { amount, figure, multiple, NOTHING } from '../../../display/figures.js';
import { nodeOf, useRemote } from '../../client/remote.js';
import type {
  EquipmentFragment,
  OpenDesignFragment,
  SpanUsageFragment,
} from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { nameByEnds } from '../../map/names.js';
import { Card } from '../../ui/layout.js';
import { Meter } from '../../ui/meter.js';
import { Loaded } from '../../ui/states.js';
import { Lines, Table, type Column } from '../../ui/table.js';
import { LinkToMap } from '../linkToMap.js';

graphql(`
  fragment Equipment on Equipment {
    dataNode {
      key
      slots
    }
    station {
      key
    }
    ports {
      technology {
        key
      }
      ports
      cards
    }
    cards
    extraChassis
    cost
  }
`);

graphql(`
  fragment SpanUsage on SpanUsage {
    span {
      key
      maxWavelengths
      a {
        key
      }
      b {
        key
      }
    }
    wavelengths
    links {
      key
    }
  }
`);

const EQUIPMENT = graphql(`
  query DesignEquipment($id: ID!) {
    node(id: $id) {
      __typename
      ... on Design {
        equipment {
          ...Equipment
        }
        spanUsage {
          ...SpanUsage
        }
      }
    }
  }
`);

/** How full the routers and spans are. Nothing, for a design without cards, bundles or limits. */
export function EquipmentCards({ design }: { design: OpenDesignFragment }): ReactNode {
  const remote = useRemote(EQUIPMENT, { id: design.id }, ({ node }) => nodeOf(node, 'Design'));
  return (
    <Loaded remote={remote}>
      {({ equipment, spanUsage }) => {
        const hasCards = equipment.some(({ cards }) => cards > 0);
        const hasWavelengths = spanUsage.some(
          ({ span, wavelengths, links }) =>
            span.maxWavelengths != null || wavelengths > links.length,
        );
        return (
          (hasCards || hasWavelengths) && (
            <div className="columns">
              {hasCards && <Routers designId={design.id} equipment={equipment} />}
              {hasWavelengths && <Wavelengths designId={design.id} usage={spanUsage} />}
            </div>
          )
        );
      }}
    </Loaded>
  );
}

function Routers({
  designId,
  equipment,
}: {
  designId: string;
  equipment: readonly EquipmentFragment[];
}): ReactNode {
  const byTechnology = (heading: string, field: 'ports' | 'cards'): Column<EquipmentFragment> => ({
    heading,
    right: true,
    cell: ({ ports }) => (
      <Lines
        of={ports
          .filter((each) => each.ports > 0)
          .map((each) => (each[field] > 0 ? multiple(each[field], each.technology.key) : NOTHING))}
      />
    ),
  });
  return (
    <Card title="Cards and slots">
      <Table
        rows={equipment.filter(({ ports }) => ports.some((each) => each.ports > 0))}
        columns={(rows) => [
          {
            heading: 'Data node',
            cell: ({ dataNode, station }) => (
              <LinkToMap designId={designId} query={{ station: station.key }}>
                {dataNode.key}
              </LinkToMap>
            ),
          },
          byTechnology('Ports', 'ports'),
          byTechnology('Cards', 'cards'),
          rows.some(({ dataNode }) => dataNode.slots != null) && {
            heading: 'Slots',
            right: true,
            cell: ({ dataNode: { slots }, cards, extraChassis }) =>
              usedOf(cards, slots && slots * (1 + extraChassis)),
          },
          rows.some(({ extraChassis }) => extraChassis > 0) && {
            heading: 'Chassis',
            right: true,
            cell: ({ extraChassis }) => 1 + extraChassis,
          },
          { heading: 'Cost', right: true, cell: ({ cost }) => amount(cost) },
        ]}
      />
    </Card>
  );
}

function Wavelengths({
  designId,
  usage,
}: {
  designId: string;
  usage: readonly SpanUsageFragment[];
}): ReactNode {
  const spans = nameByEnds(
    usage.map(({ span, wavelengths, links }) => {
      const fill = span.maxWavelengths ? wavelengths / span.maxWavelengths : null;
      return { ...span, wavelengths, links, fill };
    }),
  ).sort((a, b) => (b.fill ?? 0) - (a.fill ?? 0) || b.wavelengths - a.wavelengths);
  return (
    <Card title="Wavelengths">
      <Table
        rows={spans}
        columns={[
          {
            heading: 'Span',
            cell: ({ key, name }) => (
              <LinkToMap designId={designId} query={{ span: key }}>
                {name}
              </LinkToMap>
            ),
          },
          { heading: 'Links', right: true, cell: ({ links }) => links.length },
          {
            heading: 'Wavelengths',
            right: true,
            cell: (span) => usedOf(span.wavelengths, span.maxWavelengths),
          },
          spans.some(({ fill }) => fill !== null) && {
            heading: 'Used',
            right: true,
            cell: ({ fill }) => (fill === null ? NOTHING : <Meter of={fill} />),
          },
        ]}
      />
    </Card>
  );
}

function usedOf(used: number, limit: number | null | undefined): string {
  return limit == null ? figure(used) : `${figure(used)} of ${figure(limit)}`;
}
