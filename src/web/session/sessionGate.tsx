import { useMemo, useState, type ReactNode } from 'react';
import { Provider } from 'urql';
import { connect, type Connection } from '../client/connect.js';
import { useRemote } from '../client/remote.js';
import { graphql } from '../generated/index.js';
import { Loaded } from '../ui/states.js';
import { words } from '../words/format.js';
import { SessionContext } from './session.js';
import { SignIn } from './signIn.js';
import { TopBar } from './topBar.js';

const CALLER = graphql(`
  query Caller {
    caller {
      actor
      roles
    }
  }
`);

/** In session storage, the key goes when its tab is closed. */
const STORED_KEY = 'morn.key';

/** Shows its children to a caller whom the server accepts, and asks anyone else for a key. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const [credential, setCredential] = useState({ key: sessionStorage.getItem(STORED_KEY) });
  const [signedOut, setSignedOut] = useState(false);
  const connection = useMemo(
    () =>
      connect(credential.key, () => {
        sessionStorage.removeItem(STORED_KEY);
        setSignedOut(true);
      }),
    [credential],
  );

  const changeKey = (key: string | null): void => {
    connection.close();
    if (key === null) sessionStorage.removeItem(STORED_KEY);
    else sessionStorage.setItem(STORED_KEY, key);
    setCredential({ key });
    setSignedOut(key === null);
  };

  if (signedOut) return <SignIn refused={credential.key !== null} onKey={changeKey} />;
  return (
    <Provider value={connection.client}>
      <Accepted
        connection={connection}
        onSignOut={credential.key === null ? undefined : () => changeKey(null)}
      >
        {children}
      </Accepted>
    </Provider>
  );
}

function Accepted(props: {
  connection: Connection;
  onSignOut?: () => void;
  children: ReactNode;
}): ReactNode {
  const caller = useRemote(CALLER, {}, (result) => result.caller);
  return (
    <Loaded remote={caller}>
      {({ actor, roles }) => (
        <SessionContext.Provider value={{ ...props.connection, roles }}>
          <TopBar>
            <span className="actor" title={roles.map(words).join(', ')}>
              {actor}
            </span>
            {props.onSignOut && <button onClick={props.onSignOut}>Sign out</button>}
          </TopBar>
          <main id="main" tabIndex={-1}>
            {props.children}
          </main>
        </SessionContext.Provider>
      )}
    </Loaded>
  );
}
