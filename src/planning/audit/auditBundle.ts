import { assembleBundle, type AuditBundle } from '../../model/audit/bundle.js';
import { withSignature } from '../../model/audit/signature.js';
import { parsePrivateKey } from '../../model/audit/signingKeys.js';
import type { WorkRecord } from '../../model/solving.js';
import { readDocument, type DesignRecord } from '../designs/findDesigns.js';
import { chainEvent } from '../history/ledger.js';
import { revisionsIn } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';

export async function auditBundle(planner: Planner, design: DesignRecord): Promise<AuditBundle> {
  const { prisma } = planner.db;
  const run = await prisma.run.findUniqueOrThrow({ where: { id: design.runId } });
  const events = await prisma.event.findMany({
    where: { networkId: design.networkId },
    orderBy: { sequence: 'asc' },
  });
  const chain = events.map((event) => ({ ...chainEvent(event), hash: event.hash }));
  const { signingKey } = planner.config;
  return assembleBundle({
    designId: design.id,
    document: await readDocument(planner, design.id),
    revisions: await revisionsIn(prisma, design.snapshot),
    workRecord: run.workRecord ? (JSON.parse(run.workRecord) as WorkRecord) : null,
    warmStart: run.warmStartId ? await readDocument(planner, run.warmStartId) : null,
    events: signingKey ? withSignature(chain, parsePrivateKey(signingKey)) : chain,
  });
}
