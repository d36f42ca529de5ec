import { createContext, useContext } from 'react';
import type { Role } from '../generated/graphql.js';

interface Session {
  readonly key: string | null;
  readonly roles: readonly Role[];
}

export const SessionContext = createContext<Session>({ key: null, roles: [] });

/** Whether to offer an action. The server decides whether it is allowed. */
export function useHasRole(...anyOf: Role[]): boolean {
  return useContext(SessionContext).roles.some((role) => role === 'ADMIN' || anyOf.includes(role));
}
