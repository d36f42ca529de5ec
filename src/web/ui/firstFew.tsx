import { useState, type ReactNode } from 'react';
import { figure } from '../../display/figures.js';

const FIRST = 4;
const MORE_AT_ONCE = 200;

/** The first items, and a button that shows more of them. */
export function FirstFew<Item>(props: {
  of: readonly Item[];
  children: (item: Item, at: number) => ReactNode;
}): ReactNode {
  const [shown, setShown] = useState(FIRST);
  const more = props.of.length - shown;
  return (
    <>
      {props.of.slice(0, shown).map(props.children)}
      {more > 0 && (
        <button type="button" className="plain" onClick={() => setShown(shown + MORE_AT_ONCE)}>
          and {figure(more)} more
        </button>
      )}
    </>
  );
}
