import { readFileSync } from 'node:fs';
import { makeExecutableSchema } from '@graphql-tools/schema';
import type { GraphQLSchema } from 'graphql';
import { approvalResolvers } from './resolvers/approvals.js';
import { commonResolvers } from './resolvers/common.js';
import { designKindResolvers } from './resolvers/designKinds.js';
import { designPartResolvers } from './resolvers/designParts.js';
import { designResolvers } from './resolvers/designs.js';
import { evaluationResolvers } from './resolvers/evaluations.js';
import { historyResolvers } from './resolvers/history.js';
import { importResolvers } from './resolvers/imports.js';
import { inputRowResolvers } from './resolvers/inputRows.js';
import { inputResolvers } from './resolvers/inputs.js';
import { networkResolvers } from './resolvers/networks.js';
import { nodeResolvers } from './resolvers/node.js';
import { reportResolvers } from './resolvers/reports.js';
import { roadmapResolvers } from './resolvers/roadmaps.js';
import { runResolvers } from './resolvers/runs.js';
import { studyResolvers } from './resolvers/studies.js';
import { subscriptionResolvers } from './resolvers/subscriptions.js';
import { traceResolvers } from './resolvers/traces.js';
import { webhookResolvers } from './resolvers/webhooks.js';
import { writeResolvers } from './resolvers/writes.js';

/** A new executable schema, without access rules. */
export function buildSchema(): GraphQLSchema {
  return makeExecutableSchema({
    typeDefs: readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'),
    resolvers: [
      commonResolvers,
      nodeResolvers,
      networkResolvers,
      ...inputResolvers,
      inputRowResolvers,
      writeResolvers,
      importResolvers,
      historyResolvers,
      runResolvers,
      designResolvers,
      designKindResolvers,
      designPartResolvers,
      traceResolvers,
      approvalResolvers,
      evaluationResolvers,
      studyResolvers,
      roadmapResolvers,
      reportResolvers,
      subscriptionResolvers,
      webhookResolvers,
    ],
  });
}
