import type { ReactNode } from 'react';
import { number } from '../format.js';
import { Facts } from '../ui/layout.js';

type Counted =
  'stations' | 'transportLinks' | 'dataNodes' | 'potentialEdges' | 'technologies' | 'traffic';

export function InputCounts({ of }: { of: Record<Counted, { totalCount: number }> }): ReactNode {
  const count = (list: Counted): string => number(of[list].totalCount);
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
