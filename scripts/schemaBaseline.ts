/** Fails if schema.graphql breaks clients of the baseline. `--write` makes it the new baseline. */
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { breakingChanges, compactSchema } from './schemaChanges.js';

const BASELINE = new URL('schemaBaseline.sdl', import.meta.url);
const REWRITE = '`npx tsx scripts/schemaBaseline.ts --write`';

const { values } = parseArgs({ options: { write: { type: 'boolean' } } });
const current = compactSchema(readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8'));
if (values.write) writeFileSync(BASELINE, current);

const baseline = readFileSync(BASELINE, 'utf8');
const changes = breakingChanges(baseline, current);
if (changes.length > 0) {
  console.error(`schema.graphql breaks its clients:\n- ${changes.join('\n- ')}`);
  console.error(`If that is intended, run ${REWRITE}.`);
  process.exitCode = 1;
} else if (baseline !== current) {
  console.log(`schema.graphql has compatible changes. To protect them too, run ${REWRITE}.`);
}
