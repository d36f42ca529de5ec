import type { ReactNode } from 'react';
import type { Swatch } from './palette.js';

export function Swatches({ of }: { of: readonly Swatch[] }): ReactNode {
  return of.map(({ label, colour, dashed }) => (
    <span key={label} className="swatch">
      <i style={{ borderColor: colour, borderTopStyle: dashed ? 'dotted' : 'solid' }} />
      {label}
    </span>
  ));
}
