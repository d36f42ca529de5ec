import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import type { InputCountsFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { Facts } from '../ui/layout.js';

graphql(`
  fragment InputCounts on RecordedInputs {
    stations(first: 1) {
      totalCount
    }
    transportLinks(first: 1) {
      totalCount
    }
    dataNodes(first: 1) {
      totalCount
    }
    potentialEdges(first: 1) {
      totalCount
    }
    technologies(first: 1) {
      totalCount
    }
    traffic(first: 1) {
      totalCount
    }
  }
`);

export function InputCounts({ of }: { of: InputCountsFragment }): ReactNode {
  const count = (list: keyof InputCountsFragment): string => figure(of[list].totalCount);
  return (
    <Facts
      of={{
        Stations: count('stations'),
        Spans: count('transportLinks'),
        'Data nodes': count('dataNodes'),
        'Potential edges': count('potentialEdges'),
        Technologies: count('technologies'),
        'Traffic rows': count('traffic'),
      }}
    />
  );
}
