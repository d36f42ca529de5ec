import type { ReactNode } from 'react';
import type { EdgeStrategy, ImportDefaultsInput } from '../generated/graphql.js';
import { Choice, NumberField, type Entered } from '../ui/form.js';
import { UPLOAD_OPTIONS } from '../words/fieldWords.js';

const STRATEGIES: Record<EdgeStrategy, string> = {
  FULL_MESH: 'Between all pairs',
  NEAREST: 'To the nearest nodes',
  ALONG_FIBRE: 'Along the fibre',
};

export function AssumptionFields(): ReactNode {
  return (
    <details>
      <summary>What to assume where the file is silent</summary>
      <div className="fields">
        <Choice
          label={UPLOAD_OPTIONS.potentialEdges}
          name="potentialEdges"
          options={{ '': 'Automatic', ...STRATEGIES }}
        />
        <Choice
          label={UPLOAD_OPTIONS.decimalSeparator}
          name="decimalSeparator"
          options={{ '': 'Automatic', '.': 'Point', ',': 'Comma' }}
        />
        <NumberField label={UPLOAD_OPTIONS.totalTrafficMbps} name="totalTrafficMbps" />
        <NumberField label={UPLOAD_OPTIONS.trafficUnitMbps} name="trafficUnitMbps" />
        <NumberField label={UPLOAD_OPTIONS.detourFactor} name="detourFactor" />
        <NumberField label={UPLOAD_OPTIONS.lengthKm} name="lengthKm" />
        <NumberField label={UPLOAD_OPTIONS.snapKm} name="snapKm" />
      </div>
    </details>
  );
}

export function readAssumptions({ text, number }: Entered): ImportDefaultsInput {
  return {
    potentialEdges: (text('potentialEdges') || undefined) as EdgeStrategy | undefined,
    decimalSeparator: text('decimalSeparator') || undefined,
    totalTrafficMbps: number('totalTrafficMbps'),
    trafficUnitMbps: number('trafficUnitMbps'),
    detourFactor: number('detourFactor'),
    lengthKm: number('lengthKm'),
    snapKm: number('snapKm'),
  };
}
