import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import type { Swatch } from '../map/palette.js';
import { Swatches } from '../map/swatches.js';
import { useSize } from '../ui/useSize.js';

/** The area inside the axes, whose top left is the origin. */
interface PlotArea {
  readonly width: number;
  readonly height: number;
  readonly yOf: (value: number) => number;
}

interface PlotProps {
  readonly label: string;
  readonly unit: string;
  readonly least: number;
  readonly most: number;
  readonly legend: readonly Swatch[];
  readonly children: (area: PlotArea) => ReactNode;
}

export const TICKS = 5;
const HEIGHT = 260;
const MARGIN = { top: 14, right: 20, bottom: 30 };

/** A chart's frame: the value axis, its grid and the legend. */
export function Plot({ label, unit, least, most, legend, children }: PlotProps): ReactNode {
  const [measure, size] = useSize();
  // A range of one value has no ticks.
  const range = most > least ? [least, most] : [Math.min(0, least), most || 1];
  const yOf = scaleLinear(range, [HEIGHT, 0]).nice(TICKS);
  const ticks = yOf.ticks(TICKS);
  const left = 14 + 7 * Math.max(...ticks.map((tick) => figure(tick).length));
  const width = (size?.width ?? 0) - left - MARGIN.right;
  return (
    <figure className="plot" ref={measure}>
      <figcaption className="legend">
        <span className="spacer">{unit}</span>
        <Swatches of={legend} />
      </figcaption>
      <svg role="img" aria-label={label} height={MARGIN.top + HEIGHT + MARGIN.bottom}>
        {width > 0 && (
          <g transform={`translate(${left} ${MARGIN.top})`}>
            {ticks.map((tick) => (
              <g key={tick} className="tick" transform={`translate(0 ${yOf(tick)})`}>
                <line x2={width} />
                <text x={-8}>{figure(tick)}</text>
              </g>
            ))}
            {children({ width, height: HEIGHT, yOf })}
          </g>
        )}
      </svg>
    </figure>
  );
}
