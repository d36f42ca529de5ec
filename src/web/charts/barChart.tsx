import { scaleBand } from 'd3-scale';
import type { ReactNode } from 'react';
import { amount } from '../../display/figures.js';
import { shorten } from '../../display/map/textWidth.js';
import { Plot } from './plot.js';

interface Bar {
  /** Null where there is nothing to draw. `note` then says why. */
  readonly value: number | null;
  readonly note: string;
}

interface BarChartProps {
  readonly label: string;
  readonly unit: string;
  readonly series: readonly string[];
  /** Each group has a bar for each series. */
  readonly groups: readonly { label: string; bars: readonly Bar[] }[];
}

/** Okabe and Ito's colours, which stay apart with colour blindness. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#888888'];
const WIDEST_BAR = 64;
const FONT_SIZE = 12;

export function BarChart({ label, unit, series, groups }: BarChartProps): ReactNode {
  const swatches = series.map((name, at) => ({
    label: name,
    colour: COLOURS[at % COLOURS.length],
  }));
  const most = Math.max(0, ...groups.flatMap(({ bars }) => bars.map(({ value }) => value ?? 0)));
  return (
    <Plot
      label={label}
      unit={unit}
      least={0}
      most={most}
      legend={series.length > 1 ? swatches : []}
    >
      {({ width, height, yOf }) => {
        const slots = scaleBand(groups.keys(), [0, width]);
        const slot = slots.bandwidth();
        const pitch = Math.min(WIDEST_BAR, (0.8 * slot) / series.length);
        return groups.map((group, at) => (
          <g key={at} transform={`translate(${slots(at)! + slot / 2} 0)`}>
            <text y={height + 20}>{shorten(group.label, FONT_SIZE, slot)}</text>
            {group.bars.map(({ value, note }, place) => {
              const x = pitch * (place - series.length / 2);
              return value === null ? (
                <text
                  key={place}
                  className="upright"
                  transform={`translate(${x + pitch / 2} ${height - 8}) rotate(-90)`}
                >
                  {pitch > 12 && note}
                </text>
              ) : (
                <rect
                  key={place}
                  x={x}
                  y={yOf(value)}
                  width={0.92 * pitch}
                  height={height - yOf(value)}
                  rx={2}
                  fill={swatches[place].colour}
                >
                  <title>{`${note}: ${amount(value)}`}</title>
                </rect>
              );
            })}
          </g>
        ));
      }}
    </Plot>
  );
}
