import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';

/** A step that is false is not offered. */
export function Pager(props: {
  skipped: number;
  shown: number;
  total: number;
  onPrevious: (() => void) | false;
  onNext: (() => void) | false;
}): ReactNode {
  const { skipped, shown, total, onPrevious, onNext } = props;
  return (
    <div className="row compact">
      <span className="spacer muted">
        {figure(skipped + 1)} to {figure(skipped + shown)} of {figure(total)}
      </span>
      <button type="button" disabled={!onPrevious} onClick={onPrevious || undefined}>
        Previous
      </button>
      <button type="button" disabled={!onNext} onClick={onNext || undefined}>
        Next
      </button>
    </div>
  );
}
