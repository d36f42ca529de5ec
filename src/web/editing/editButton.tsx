import { createContext, useContext, type ReactNode } from 'react';
import type { InputKind } from '../generated/graphql.js';
import type { Values } from '../inputs/inputRows.js';
import { useMayWrite } from '../networks/openNetwork.js';

/** Without a key it adds an input, which starts from `values`. */
export interface Edit {
  readonly kind: InputKind;
  readonly key?: string;
  readonly values?: Values;
  /** By default all. */
  readonly fields?: readonly string[];
  readonly title?: string;
}

/** The network's frame holds the dialog, so that it outlasts a page that loads again. */
export const EditContext = createContext<(edit: Edit) => void>(() => {});

/** Nothing, for a user who may not edit. */
export function EditButton(props: {
  edit: Edit;
  plain?: boolean;
  label?: string;
  children: ReactNode;
}): ReactNode {
  const start = useContext(EditContext);
  if (!useMayWrite('PLANNER')) return null;
  return (
    <button
      className={props.plain ? 'plain' : undefined}
      aria-label={props.label}
      onClick={() => start(props.edit)}
    >
      {props.children}
    </button>
  );
}
