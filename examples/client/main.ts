/** Imports a file as the network with the given key, solves it, and lists the design's links. */
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import {
  ImportDocument,
  LinksDocument,
  SolveDocument,
  type LinksQuery,
} from './generated/graphql.js';
import { fail, request } from './request.js';

const [key, path] = process.argv.slice(2);
if (!path) fail([{ message: 'Usage: main.ts KEY FILE' }]);

const { importNetwork } = await request(ImportDocument, {
  key,
  file: { name: basename(path), content: await readFile(path, 'base64'), encoding: 'BASE64' },
});
if (!importNetwork.network) fail(importNetwork.userErrors);
for (const { message } of importNetwork.warnings) console.warn(message);

const { run, userErrors } = (await request(SolveDocument, { networkId: importNetwork.network.id }))
  .solve;
if (!run) fail(userErrors);
if (!run.design) fail([{ message: run.outcome ?? run.status }, ...run.reasons]);
console.log(`${run.outcome}: ${run.design.cost.toFixed(2)} ${run.design.currency}`);

for await (const { a, b, capacityMbps, worstCase } of linksOf(run.design.id)) {
  const used = `${Math.round(100 * worstCase.utilization)}% used in ${worstCase.scenario.key}`;
  console.log(`${a.key} - ${b.key}: ${capacityMbps} Mbps, ${used}`);
}

async function* linksOf(designId: string) {
  let after: string | null = null;
  do {
    const answer: LinksQuery = await request(LinksDocument, { designId, after });
    if (answer.node?.__typename !== 'Design') return;
    const { nodes, pageInfo } = answer.node.links;
    yield* nodes;
    after = pageInfo.hasNextPage ? pageInfo.endCursor : null;
  } while (after);
}
