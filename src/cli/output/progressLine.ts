import { gapSoFar, type Progress } from '../../model/solving.js';
import { amount, figure, harmless, percent } from './terminal.js';

const ERASE_LINE = '\r\u001b[K';

/** Rewrites one line of a terminal, and does nothing elsewhere. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(ERASE_LINE + harmless(text));
}

export function showProgress(progress: Progress): void {
  const { phase, seconds, bestCost, lowerBound } = progress;
  const gap = gapSoFar(progress);
  const parts = [
    `${figure(seconds, 1)} s`,
    phase.toLowerCase(),
    bestCost !== null && `best ${amount(bestCost)}`,
    lowerBound !== null && `bound ${amount(lowerBound)}`,
    gap !== null && `gap ${percent(gap)}`,
  ];
  showStatus(parts.filter(Boolean).join('  '));
}
