import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import { prometheusContentType } from 'prom-client';
import { authorize } from '../access/authorize.js';
import { READ } from '../access/rules.js';
import { ENDPOINTS } from './endpoints.js';
import type { Gateway } from './gateway.js';
import { graphqlOverHttp } from './graphqlOverHttp.js';
import { HttpExecutor } from './httpExecutor.js';
import { admitCaller, sendRefusal, traceRequests } from './httpMiddleware.js';
import { Refusal } from './refusal.js';
import { serveDownload } from './serveDownload.js';
import { servePages, serveViewer } from './servePages.js';

const API_PATHS = [...ENDPOINTS, '/downloads', '/metrics'];
const SAFE_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join('; '),
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};

export async function createApp(gateway: Gateway): Promise<Express> {
  const { planner, config } = gateway;
  const noStore = withHeaders({ 'Cache-Control': 'no-store' });
  const executor = new HttpExecutor(gateway);
  await executor.serverAt('/graphql');
  const app = express().disable('x-powered-by').disable('etag');

  app.use(traceRequests(gateway), withHeaders(SAFE_HEADERS));
  app.get('/healthz', noStore, (_request, response) => void response.json({ status: 'ok' }));
  app.get('/readyz', noStore, serveReadiness(gateway));
  if (config.corsOrigins.length > 0) app.use(API_PATHS, crossOrigin(config.corsOrigins));
  app.use(servePages());
  app.use(API_PATHS, noStore, admitCaller(gateway));
  for (const path of ENDPOINTS) app.all(path, graphqlOverHttp(gateway, executor, path));
  app.get('/downloads/:id/:file', serveDownload(planner));
  app.get('/metrics', serveMetrics(gateway));
  app.use(serveViewer());
  app.use(() => {
    throw new Refusal('NOT_FOUND', 'There is nothing at this address. The API is at /graphql.');
  });
  return app.use(sendRefusal(gateway));
}

function withHeaders(headers: Record<string, string>): RequestHandler {
  return (_request, response, next) => {
    response.set(headers);
    next();
  };
}

function crossOrigin(origins: readonly string[]): RequestHandler {
  return cors({
    origin: origins.includes('*') ? '*' : [...origins],
    methods: ['GET', 'POST'],
    exposedHeaders: ['X-Request-Id', 'Retry-After', 'Content-Disposition'],
    maxAge: 3600,
  });
}

function serveReadiness(gateway: Gateway): RequestHandler {
  return async (_request, response) => {
    const fault = gateway.isDraining ? 'stopping' : await gateway.planner.db.findFault();
    response.status(fault ? 503 : 200).json({ status: fault ?? 'ok' });
  };
}

function serveMetrics({ planner, metrics }: Gateway): RequestHandler {
  return async (_request, response) => {
    const action = { name: '/metrics', ...READ, spansNetworks: true };
    await authorize(planner, response.locals.caller, action);
    response.set('Content-Type', prometheusContentType).end(await metrics.text());
  };
}
