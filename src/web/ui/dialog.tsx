import { useEffect, useRef, useState, type ReactNode } from 'react';

/** Modal while it is rendered. The browser holds the focus inside it and closes it on Escape. */
export function Dialog(props: {
  title: string;
  /** It then stays open, since closing would not take back a request that is under way. */
  busy: boolean;
  wide?: boolean;
  onClose: () => void;
  children: ReactNode;
}): ReactNode {
  const { title, busy, wide, onClose } = props;
  const dialog = useRef<HTMLDialogElement>(null);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useEffect(() => {
    dialog.current?.showModal();
    return () => opener?.focus();
  }, [opener]);
  return (
    <dialog
      ref={dialog}
      className={wide ? 'card wide' : 'card'}
      aria-label={title}
      onCancel={(event) => busy && event.preventDefault()}
      // A browser lets a page refuse only the first Escape.
      onClose={(event) => {
        // React passes it on to a dialog that holds this one.
        event.stopPropagation();
        if (busy) event.currentTarget.showModal();
        else onClose();
      }}
    >
      <h2>{title}</h2>
      {props.children}
    </dialog>
  );
}
