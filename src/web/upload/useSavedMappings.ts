import { useRemote, type Remote } from '../client/remote.js';
import type { SavedMappingsQuery } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';

const SAVED = graphql(`
  query SavedMappings($key: String!) {
    network(key: $key) {
      id
      key
      savedMappings {
        name
        mapping {
          sheets {
            name
            table
            ignore
            headerRow
            matrix {
              field
              unit
            }
            columns {
              heading
              occurrence
              field
              ignore
              unit
            }
          }
        }
      }
    }
  }
`);

export type Target = Remote<NonNullable<SavedMappingsQuery['network']>>;

/** The network that an upload names, if it exists. */
export function useSavedMappings(key: string): Target {
  return useRemote(SAVED, { key }, ({ network }) => network);
}
