import type { HistoryPoint, Progress } from '../../model/solving.js';

/** As a run's row holds it. What release 0.1 stored has no history. */
export interface RunProgress extends Progress {
  readonly history?: readonly HistoryPoint[];
}

/** The row is written several times a second, so its history stays short. */
const MOST_POINTS = 100;

/** Gives each report of one attempt the earlier ones in which the cost or the bound improved. */
export function withHistory(report: (progress: RunProgress) => void): (progress: Progress) => void {
  let history: readonly HistoryPoint[] = [];
  return (progress) => {
    const { phase, ...point } = progress;
    const { bestCost = null, lowerBound = null } = history.at(-1) ?? {};
    if (point.bestCost !== bestCost || point.lowerBound !== lowerBound) {
      if (history.length === MOST_POINTS) history = history.filter((_, at) => at % 2 === 0);
      history = [...history, point];
    }
    report({ ...progress, history });
  };
}
