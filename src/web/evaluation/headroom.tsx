import type { ReactNode } from 'react';
import { number } from '../format.js';

/** Rounded down, since a larger factor is not known to fit. */
export function Headroom({ of: factor }: { of: number | null | undefined }): ReactNode {
  return (
    <p>
      <strong>Headroom:</strong>{' '}
      {factor == null
        ? 'no growth factor is known to fit.'
        : `a growth factor of ${number(Math.floor(1000 * factor + 1e-9) / 1000, 3)} is known to fit.`}
    </p>
  );
}
