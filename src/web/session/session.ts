import { createContext, useContext } from 'react';
import type { Connection } from '../client/connect.js';
import type { Role } from '../generated/graphql.js';

interface Session extends Connection {
  readonly roles: readonly Role[];
}

export const SessionContext = createContext<Session | null>(null);

/** Only for pages inside a `SessionGate`. */
export function useSession(): Session {
  return useContext(SessionContext)!;
}

/** Whether to offer an action. The server decides whether it is allowed. */
export function useHasRole(...anyOf: Role[]): boolean {
  return useSession().roles.some((role) => role === 'ADMIN' || anyOf.includes(role));
}
