import type { ReactNode } from 'react';
import { number } from '../format.js';
import { Swatches } from '../map/networkMap.js';
import type { Swatch } from '../map/palette.js';
import { useSize } from '../ui/useSize.js';

/** The area inside the axes, whose top left is the origin. */
export interface PlotArea {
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

const HEIGHT = 260;
const MARGIN = { top: 14, right: 20, bottom: 30 };

/** A chart's frame: the value axis, its grid and the legend. */
export function Plot({ label, unit, least, most, legend, children }: PlotProps): ReactNode {
  const [measure, size] = useSize();
  const ticks = roundTicks(least, most);
  const [bottom, top] = [ticks[0], ticks.at(-1)!];
  const left = 14 + 7 * Math.max(...ticks.map((tick) => number(tick).length));
  const width = (size?.width ?? 0) - left - MARGIN.right;
  const yOf = (value: number): number => (HEIGHT * (top - value)) / (top - bottom);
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
                <text x={-8}>{number(tick)}</text>
              </g>
            ))}
            {children({ width, height: HEIGHT, yOf })}
          </g>
        )}
      </svg>
    </figure>
  );
}

/** About five multiples of 1, 2 or 5 times a power of ten, which cover the range. */
export function roundTicks(least: number, most: number): number[] {
  const rough = (most - least || Math.abs(most) || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough)!;
  const first = Math.floor(least / step);
  const count = Math.max(1, Math.ceil(most / step) - first) + 1;
  return Array.from({ length: count }, (_, at) => (first + at) * step);
}
