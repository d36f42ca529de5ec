import { useEffect, useRef, type ReactNode } from 'react';
import { useAddress } from './address.js';
import { useAfterTyping } from './useAfterTyping.js';

/** Keeps the address's `search` parameter. */
export function SearchBox({ label }: { label: string }): ReactNode {
  const { get, go } = useAddress();
  const search = get('search') ?? '';
  const box = useRef<HTMLInputElement>(null);
  const written = useRef<string>();
  const write = useAfterTyping((text) => {
    written.current = text;
    go({ search: text || null, key: null }, { replace: true });
  });
  // The address also changes by a link, and by Back.
  useEffect(() => {
    if (search !== written.current) box.current!.value = written.current = search;
  }, [search]);
  return (
    <input
      ref={box}
      type="search"
      aria-label={label}
      placeholder={label}
      onChange={({ target }) => write(target.value)}
    />
  );
}
