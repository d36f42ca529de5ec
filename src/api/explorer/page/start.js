/* global document, location, GraphiQL, graphqlWs, React, ReactDOM */

let latestHeaders = {};

// A socket is opened for the first subscription, and takes that tab's headers as its credential.
const send = GraphiQL.createFetcher({
  url: '/graphql',
  enableIncrementalDelivery: false,
  wsClient: graphqlWs.createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: () => latestHeaders,
  }),
});

function fetcher(request, options) {
  latestHeaders = options?.headers ?? {};
  return send(request, options);
}

const defaultTabs = await (await fetch('/explorer/examples.json')).json();
ReactDOM.createRoot(document.getElementById('explorer')).render(
  React.createElement(GraphiQL, { fetcher, defaultTabs, defaultEditorToolsVisibility: true }),
);
