import { createContext, useContext } from 'react';
import type { OpenNetworkFragment, Role } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useHasRole } from '../session/session.js';

graphql(`
  fragment OpenNetwork on Network {
    id
    key
    name
    currency
    costBasis
    sequence
    archivedAt
    invented
    settings {
      ...Rules
    }
    writes: auditLog(first: 1, filter: { types: [NETWORK_CREATED, INPUTS_CHANGED] }) {
      nodes {
        sequence
      }
    }
    existingLinks(first: 1) {
      totalCount
    }
    existingAccessLinks(first: 1) {
      totalCount
    }
  }
`);

export const NetworkContext = createContext<OpenNetworkFragment | null>(null);

/** The network in the address. Only for pages inside a `NetworkFrame`. */
export function useNetwork(): OpenNetworkFragment {
  return useContext(NetworkContext)!;
}

/** That of the last write. Unlike the network's own, it stays while runs come and go. */
export function inputSequence({ writes }: OpenNetworkFragment): number {
  return writes.nodes[0].sequence;
}

/** Of a network or a snapshot. */
export function hasExistingLinks(
  network: Record<'existingLinks' | 'existingAccessLinks', { totalCount: number }>,
): boolean {
  return network.existingLinks.totalCount + network.existingAccessLinks.totalCount > 0;
}

/** An archived network is read-only for everyone. */
export function useMayWrite(...anyOf: Role[]): boolean {
  const { archivedAt } = useNetwork();
  return useHasRole(...anyOf) && !archivedAt;
}

/** What an address names by id is shown only under its own network's key. */
export function ownedBy<Item extends { network: { id: string } }>(
  network: { id: string },
  item: Item | undefined,
): Item | null {
  return item?.network.id === network.id ? item : null;
}
