import { useState, type ReactNode } from 'react';
import { describeError } from '../client/remote.js';
import { Problems } from './states.js';

/** Gets a file and hands it to the browser to save. */
export function SaveButton({
  load,
  children,
}: {
  load: () => Promise<File>;
  children: ReactNode;
}): ReactNode {
  const [{ busy, problems }, setState] = useState({ busy: false, problems: [] as string[] });
  const start = (): void => {
    setState({ busy: true, problems: [] });
    load()
      .then(save)
      .then(
        () => setState({ busy: false, problems: [] }),
        (error: Error) => setState({ busy: false, problems: [describeError(error)] }),
      );
  };
  return (
    <>
      <button disabled={busy} aria-busy={busy} onClick={start}>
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
