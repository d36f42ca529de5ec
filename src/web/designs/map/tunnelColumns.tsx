import { rate } from '../../../display/figures.js';
import type { TunnelTrafficFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import type { Fibre } from '../../map/fibre.js';
import { directionsOf, type Direction, type Loads } from '../../topology/directions.js';
import { tunnelNames } from '../../topology/topology.js';
import { Lines, type Column } from '../../ui/table.js';

graphql(`
  fragment TunnelTraffic on Tunnel {
    a {
      key
    }
    b {
      key
    }
    committedMbps
    excessMbps
    reverseCommittedMbps
    reverseExcessMbps
  }
`);

type Tunnel = TunnelTrafficFragment;

function committed(tunnel: Tunnel): Loads {
  return { forwardMbps: tunnel.committedMbps, reverseMbps: tunnel.reverseCommittedMbps };
}

function excess(tunnel: Tunnel): Loads {
  return { forwardMbps: tunnel.excessMbps, reverseMbps: tunnel.reverseExcessMbps };
}

/** A tunnel and its traffic, with a line for each direction if those differ. */
export function tunnelColumns(fibre: Fibre, heading: string): Column<Tunnel>[] {
  const directions = (tunnel: Tunnel): Direction[] =>
    directionsOf(tunnelNames(fibre, tunnel), committed(tunnel), excess(tunnel));
  const traffic = (heading: string, loadsOf: (tunnel: Tunnel) => Loads): Column<Tunnel> => ({
    heading,
    right: true,
    cell: (tunnel) => (
      <Lines of={directions(tunnel).map(({ field }) => rate(loadsOf(tunnel)[field]))} />
    ),
  });
  return [
    { heading, cell: (tunnel) => <Lines of={directions(tunnel).map(({ name }) => name)} /> },
    traffic('Committed', committed),
    traffic('Excess', excess),
  ];
}
