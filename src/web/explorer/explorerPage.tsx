import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/graphiql.css';
import { useMemo, type ReactNode } from 'react';
import { useLoader } from '../client/remote.js';
import { useSession } from '../session/session.js';
import { Title } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';

interface Example {
  readonly query: string;
  readonly variables?: string;
}

async function loadExamples(): Promise<Example[]> {
  return (await (await fetch('/explorer/examples.json')).json()) as Example[];
}

/** GraphiQL stores what it sends, so it gets no headers: the session adds the key after it. */
export function ExplorerPage(): ReactNode {
  const { fetch, socket } = useSession();
  const examples = useLoader(loadExamples);
  const fetcher = useMemo(
    () =>
      createGraphiQLFetcher({
        url: '/graphql',
        enableIncrementalDelivery: false,
        fetch,
        wsClient: socket,
      }),
    [fetch, socket],
  );
  return (
    <div className="explorer">
      <Title>API explorer</Title>
      <Loaded remote={examples}>
        {(tabs) => (
          <GraphiQL
            fetcher={fetcher}
            defaultTabs={tabs}
            defaultEditorToolsVisibility
            isHeadersEditorEnabled={false}
            shouldPersistHeaders={false}
          />
        )}
      </Loaded>
    </div>
  );
}
