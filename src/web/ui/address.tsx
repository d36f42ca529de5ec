import { createContext, useContext, useMemo, type ReactNode } from 'react';
import { useLocation, useSearch } from 'wouter';
import { withChanges, type Query } from '../paths.js';

interface Address {
  readonly path: string;
  readonly get: (name: string) => string | null;
  readonly getAll: (name: string) => string[];
  /** This page's address with some parameters changed. */
  readonly hrefWith: (changes: Query) => string;
  readonly go: (changes: Query, options?: { replace: boolean }) => void;
  readonly open: (href: string) => void;
}

const AddressContext = createContext<Address | null>(null);

/**
 * The only reader of the router's store. In a component that also sets state while it renders, as
 * urql's hooks do, React 18 misses a store's return to its earlier value. It misses no context.
 */
export function AddressProvider({ children }: { children: ReactNode }): ReactNode {
  const [, navigate] = useLocation();
  // Only to render again: the router decodes values twice, which would spoil a key with `%`.
  useSearch();
  const { pathname: path, search } = location;
  const address = useMemo((): Address => {
    const query = new URLSearchParams(search);
    return {
      path,
      get: (name) => query.get(name),
      getAll: (name) => query.getAll(name),
      hrefWith: (changes) => withChanges(path, search, changes),
      // A caller may have waited, and the address have moved on.
      go: (changes, options) =>
        navigate(withChanges(location.pathname, location.search, changes), options),
      open: navigate,
    };
  }, [path, search, navigate]);
  return <AddressContext.Provider value={address}>{children}</AddressContext.Provider>;
}

/** The state that a page keeps in its address. */
export function useAddress(): Address {
  return useContext(AddressContext)!;
}
