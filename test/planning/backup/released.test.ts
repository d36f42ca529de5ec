import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { verifyBundle } from '../../../src/model/audit/verifyBundle.js';
import { auditBundle } from '../../../src/planning/audit/auditBundle.js';
import { checkIntegrity } from '../../../src/planning/audit/checkIntegrity.js';
import { restore } from '../../../src/planning/backup/restore.js';
import { findDesigns } from '../../../src/planning/designs/findDesigns.js';
import { readReport } from '../../../src/planning/designs/readDesign.js';
import { designParts, readDesignParts } from '../../../src/planning/designs/designRows.js';
import { openPlanner } from '../../../src/planning/planner.js';
import { connectPGlite } from '../../../src/db/connectPGlite.js';
import { PGlite } from '@electric-sql/pglite';
import { testConfig } from '../../support/database.js';

// Version 0.1 wrote these files. Users have some like them, so they are never written again.
const BACKUP = fileURLToPath(new URL('../../fixtures/released/0.1.backup', import.meta.url));
const BUNDLE = new URL('../../fixtures/released/0.1.bundle.json.gz', import.meta.url);
const bundle = JSON.parse(gunzipSync(readFileSync(BUNDLE)).toString());

it('verifies a bundle of version 0.1', () => {
  expect(verifyBundle(bundle)).toMatchObject({ valid: true, report: { cost: 89174.96 } });
});

it('opens a database of version 0.1 with every hash intact', async ({ onTestFinished }) => {
  const connection = await connectPGlite(await PGlite.create());
  onTestFinished(() => connection.close());
  const open = (migrations?) =>
    openPlanner(testConfig({}), { ...connection, close: async () => {} }, migrations);
  await restore(BACKUP, open);
  const planner = await open();

  const integrity = await checkIntegrity(planner, bundle.network.id, bundle.network.headHash);
  expect(integrity).toMatchObject({ intact: true, designs: 1 });
  const [design] = await findDesigns(planner, { id: bundle.design.id });
  expect(await auditBundle(planner, design)).toEqual(bundle);

  // Its rows say all that today's verifier does, and are those that would be stored today.
  const verified = verifyBundle(bundle);
  if (!verified.valid) throw new Error(verified.violations[0].message);
  const { network, report } = verified;
  expect(await readReport(planner, design, network)).toMatchObject(report);
  expect(await readDesignParts(planner.db.prisma, design.id)).toEqual(
    designParts(design.id, report, network, bundle.provenance),
  );
});
