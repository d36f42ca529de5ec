import { useLocation, useSearchParams } from 'wouter';

type Changes = Record<string, string | null>;

interface Address {
  readonly get: (name: string) => string | null;
  /** This page's address with some parameters changed. Null removes one. */
  readonly hrefWith: (changes: Changes) => string;
  readonly go: (changes: Changes, options?: { replace: boolean }) => void;
}

/** The state that a page keeps in its query string. */
export function useAddress(): Address {
  const [, navigate] = useLocation();
  // Renders again on a change. Its own values are decoded twice, which would spoil a key with `%`.
  useSearchParams();
  const hrefWith = (changes: Changes): string => {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) url.searchParams.delete(name);
      else url.searchParams.set(name, value);
    }
    return url.pathname + url.search;
  };
  return {
    get: (name) => new URLSearchParams(location.search).get(name),
    hrefWith,
    go: (changes, options) => navigate(hrefWith(changes), options),
  };
}
