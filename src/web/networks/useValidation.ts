import { useRemote, type Remote } from '../client/remote.js';
import type { FindingFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from './openNetwork.js';

const VALIDATION = graphql(`
  query Validation($key: String!) {
    network(key: $key) {
      validation {
        errors {
          ...Finding
        }
        warnings {
          ...Finding
        }
      }
    }
  }
`);

export function useValidation(): Remote<Record<'errors' | 'warnings', FindingFragment[]>> {
  return useRemote(VALIDATION, { key: useNetwork().key }, ({ network }) => network?.validation);
}
