import { useEffect, useRef, type ReactNode } from 'react';
import { useAddress } from './useAddress.js';

const TYPING_PAUSE_MS = 250;

/** Writes the address's `search` parameter once the user stops typing. */
export function SearchBox({ label }: { label: string }): ReactNode {
  const address = useAddress();
  const timer = useRef<number>();
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      defaultValue={address.get('search') ?? ''}
      onChange={({ target }) => {
        clearTimeout(timer.current);
        const apply = (): void => address.go({ search: target.value || null }, { replace: true });
        timer.current = window.setTimeout(apply, TYPING_PAUSE_MS);
      }}
    />
  );
}
