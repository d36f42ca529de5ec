import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';

/** Rounded down, since a larger factor is not known to fit. */
export function headroomText(factor: number): string {
  return figure(Math.floor(1000 * factor + 1e-9) / 1000, 3);
}

export function Headroom(props: { label?: string; of: number | null | undefined }): ReactNode {
  const { label = 'Headroom', of: factor } = props;
  return (
    <p>
      <strong>{label}:</strong>{' '}
      {factor == null
        ? 'no growth factor is known to fit.'
        : `a growth factor of ${headroomText(factor)} is known to fit.`}
    </p>
  );
}
