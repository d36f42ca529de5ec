import { useState, type ReactNode } from 'react';

/** A button, and the dialog that it opens. */
export function DialogButton(props: {
  label: string;
  primary?: boolean;
  children: (close: () => void) => ReactNode;
}): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button className={props.primary ? 'primary' : undefined} onClick={() => setOpen(true)}>
        {props.label}
      </button>
      {isOpen && props.children(() => setOpen(false))}
    </>
  );
}
