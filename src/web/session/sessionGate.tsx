import { useMemo, useState, type ReactNode } from 'react';
import { Provider } from 'urql';
import { connect } from '../client/connect.js';
import { useRemote } from '../client/remote.js';
import { words } from '../format.js';
import { graphql } from '../generated/index.js';
import { Loaded } from '../ui/states.js';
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
  const client = useMemo(() => connect(credential.key, () => setSignedOut(true)), [credential]);
  const changeKey = (key: string | null): void => {
    if (key === null) sessionStorage.removeItem(STORED_KEY);
    else sessionStorage.setItem(STORED_KEY, key);
    setCredential({ key });
    setSignedOut(key === null);
  };
  if (signedOut) return <SignIn refused={credential.key !== null} onKey={changeKey} />;
  return (
    <Provider value={client}>
      <Accepted apiKey={credential.key} onSignOut={() => changeKey(null)}>
        {children}
      </Accepted>
    </Provider>
  );
}

function Accepted(props: {
  apiKey: string | null;
  onSignOut: () => void;
  children: ReactNode;
}): ReactNode {
  const caller = useRemote(CALLER, {}, (result) => result.caller);
  return (
    <Loaded remote={caller}>
      {({ actor, roles }) => (
        <SessionContext.Provider value={{ key: props.apiKey, roles }}>
          <TopBar>
            <span className="actor" title={roles.map(words).join(', ')}>
              {actor}
            </span>
            {props.apiKey !== null && <button onClick={props.onSignOut}>Sign out</button>}
          </TopBar>
          <main id="main" tabIndex={-1}>
            {props.children}
          </main>
        </SessionContext.Provider>
      )}
    </Loaded>
  );
}
