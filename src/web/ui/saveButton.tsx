import type { ReactNode } from 'react';
import { useTask } from '../client/useTask.js';
import { Problems } from './states.js';

/** Gets a file and hands it to the browser to save. */
export function SaveButton({
  load,
  children,
}: {
  load: () => Promise<File>;
  children: ReactNode;
}): ReactNode {
  const { run, busy, problems } = useTask();
  return (
    <>
      <button
        type="button"
        disabled={busy}
        aria-busy={busy}
        onClick={() => run(() => load().then(save))}
      >
        {children}
      </button>
      <Problems problems={problems} />
    </>
  );
}

function save(file: File): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = file.name;
  link.click();
  URL.revokeObjectURL(link.href);
}

const LONGEST_PART = 60;

/** Such as `east-1a2b3c4d-report.html`. */
export function fileName(about: readonly string[], name: string): string {
  const parts = about.map((part) =>
    part
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-')
      .slice(0, LONGEST_PART),
  );
  return [...parts.filter(Boolean), name].join('-');
}
