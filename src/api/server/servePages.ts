/** The viewer, with the explorer as one of its pages: static files that hold no data, and so need no credential. */
import { fileURLToPath } from 'node:url';
import express, { Router, type Request } from 'express';
import { EXAMPLES } from '../explorer/examples.js';

const VIEWER = fileURLToPath(new URL('../../../dist/web/', import.meta.url));
const API_PATH = /^\/(graphql|subgraph|downloads|explorer|assets|metrics|healthz|readyz)(\/|$)/;

export function servePages(): Router {
  const router = Router();
  router.get('/graphql', (request, response, next) => {
    if (isBrowsing(request)) response.vary('Accept').sendFile('index.html', { root: VIEWER });
    else next();
  });
  router.get('/explorer', (_request, response) =>
    response.sendFile('index.html', { root: VIEWER }),
  );
  router.get('/explorer/examples.json', (_request, response) => void response.json(EXAMPLES));
  // Vite puts a hash of its content in the name of each asset.
  router.use(
    '/assets',
    express.static(`${VIEWER}assets`, {
      setHeaders: (response) => response.setHeader('Cache-Control', 'max-age=31536000, immutable'),
    }),
  );
  return router;
}

/** Comes last: every path that is left may be one of the viewer's pages. */
export function serveViewer(): Router {
  return Router()
    .use(express.static(VIEWER))
    .get('/{*page}', (request, response, next) => {
      if (API_PATH.test(request.path) || !request.accepts('html')) next();
      else response.sendFile('index.html', { root: VIEWER });
    });
}

function isBrowsing(request: Request): boolean {
  return !('query' in request.query) && request.accepts('json', 'html') === 'html';
}
