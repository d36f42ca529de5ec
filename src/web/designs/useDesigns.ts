import { amount } from '../../display/figures.js';
import { useRemote, type Remote } from '../client/remote.js';
import type { ListedDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { moment } from '../words/format.js';
import { describeDesign } from './describeDesign.js';

const DESIGNS = graphql(`
  query DesignsToChoose($key: String!) {
    network(key: $key) {
      designs(first: 200) {
        nodes {
          ...ListedDesign
        }
      }
    }
  }
`);

/** The network's latest designs, newest first. */
export function useDesigns(): Remote<readonly ListedDesignFragment[]> {
  return useRemote(DESIGNS, { key: useNetwork().key }, ({ network }) => network?.designs.nodes);
}

/** For a list to choose from: each design's label by its id. */
export function designOptions(designs: readonly ListedDesignFragment[]): Record<string, string> {
  return Object.fromEntries(
    designs.map((design) => [
      design.id,
      `${moment(design.createdAt)}: ${amount(design.cost)} ${design.currency}. ${describeDesign(design)}`,
    ]),
  );
}
