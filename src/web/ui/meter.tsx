import type { ReactNode } from 'react';
import { percent } from '../../display/figures.js';
import { isOverloaded } from '../../display/map/utilization.js';
import { loadColour } from '../map/palette.js';

/** A utilisation, as a bar in the map's colours. */
export function Meter({ of }: { of: number }): ReactNode {
  return (
    <span className={isOverloaded(of) ? 'meter overloaded' : 'meter'}>
      <span className="track">
        <span style={{ width: `${100 * Math.min(1, of)}%`, background: loadColour(of) }} />
      </span>
      {percent(of)}
    </span>
  );
}
