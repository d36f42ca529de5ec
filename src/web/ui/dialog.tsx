import { useEffect, useRef, useState, type ReactNode } from 'react';

/** Modal while it is rendered. The browser holds the focus inside it and closes it on Escape. */
export function Dialog(props: {
  title: string;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => {
    dialog.current?.showModal();
    return () => opener?.focus();
  }, [opener]);
  return (
    <dialog ref={dialog} className="card" aria-label={props.title} onClose={props.onClose}>
      <h2>{props.title}</h2>
      {props.children}
    </dialog>
  );
}
