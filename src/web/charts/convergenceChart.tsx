import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { Plot, TICKS } from './plot.js';

export interface Sample {
  readonly seconds: number;
  readonly bestCost?: number | null;
  readonly lowerBound?: number | null;
}

const SERIES = [
  { field: 'bestCost', colour: 'var(--accent)', dashed: false },
  { field: 'lowerBound', colour: 'var(--bound)', dashed: true },
] as const;

/** Early figures are far off. Beyond this factor from the latest, they run off the chart. */
const WIDEST_VIEW = 1.5;

/** `samples` has at least one cost or bound. */
export function ConvergenceChart(props: {
  /** What its cost is called. */
  objective: string;
  samples: readonly Sample[];
  seconds: number;
  unit: string;
}): ReactNode {
  const lines = SERIES.map((series) => ({
    ...series,
    label: series.field === 'bestCost' ? props.objective : 'Lower bound',
    points: props.samples.flatMap(({ seconds, [series.field]: value }) =>
      value == null ? [] : { seconds, value },
    ),
  })).filter(({ points }) => points.length > 0);
  const inView = lines.flatMap(({ points }) => {
    const latest = points.at(-1)!.value;
    return points.map(({ value }) =>
      Math.max(latest / WIDEST_VIEW, Math.min(latest * WIDEST_VIEW, value)),
    );
  });
  const now = Math.max(...props.samples.map(({ seconds }) => seconds));
  return (
    <Plot
      label={`${props.objective} and lower bound over time`}
      unit={props.unit}
      least={0.99 * Math.min(...inView)}
      most={1.01 * Math.max(...inView)}
      legend={lines}
    >
      {({ width, height, yOf }) => {
        const xOf = scaleLinear([0, props.seconds || 1], [0, width]);
        const clipped = (value: number): number => Math.max(0, Math.min(height, yOf(value)));
        return (
          <>
            {xOf.ticks(TICKS).map((time) => (
              <text key={time} x={xOf(time)} y={height + 20}>
                {figure(time, 3)} s
              </text>
            ))}
            {lines.map(({ field, colour, dashed, points }) => {
              const visible = points.filter(({ value }) => clipped(value) === yOf(value));
              const steps = visible.map(({ seconds, value }) => `H${xOf(seconds)}V${yOf(value)}`);
              const start = `M${xOf(visible[0].seconds)} ${clipped(points[0].value)}`;
              return (
                <g key={field} style={{ color: colour }} className="series">
                  <path
                    className={dashed ? 'dashed' : undefined}
                    d={`${start}${steps.join('')}H${xOf(now)}`}
                  />
                  <circle cx={xOf(now)} cy={yOf(points.at(-1)!.value)} r={4} />
                </g>
              );
            })}
          </>
        );
      }}
    </Plot>
  );
}
