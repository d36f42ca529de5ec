/** Copies the explorer's page and libraries to dist/explorer, so that it needs no CDN. */
import { cpSync } from 'node:fs';
import { basename } from 'node:path';

const ROOT = new URL('../', import.meta.url);
const TARGET = new URL('dist/explorer/', ROOT);
const LIBRARIES = [
  'react/umd/react.production.min.js',
  'react-dom/umd/react-dom.production.min.js',
  'graphiql/graphiql.min.js',
  'graphiql/graphiql.min.css',
  'graphql-ws/umd/graphql-ws.min.js',
];

cpSync(new URL('src/api/explorer/page/', ROOT), TARGET, { recursive: true });
for (const file of LIBRARIES) {
  cpSync(new URL(`node_modules/${file}`, ROOT), new URL(basename(file), TARGET));
}
