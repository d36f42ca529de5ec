/**
 * Measures the service on a throwaway PostgreSQL, with `morn serve` and `morn worker` processes on
 * loopback. Prints a Markdown table.
 *
 *   npm run bench:service [-- reads study pages bulk edits stalls]
 */
import { describeMachine } from './machine.js';
import { markdown } from './markdown.js';
import { measureBulk } from './service/bulk.js';
import { startDeployment } from './service/deployment.js';
import { measureEdits } from './service/edits.js';
import type { Figure } from './service/figure.js';
import { measurePages } from './service/pages.js';
import { measureReads } from './service/reads.js';
import { measureStalls } from './service/stalls.js';
import { measureStudy } from './service/study.js';

const PARTS = {
  reads: measureReads,
  study: measureStudy,
  pages: measurePages,
  bulk: measureBulk,
  edits: measureEdits,
  stalls: measureStalls,
};
/** Ends a benchmark that hangs. */
const DEADLINE_MS = 30 * 60_000;

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are: ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const interrupted = new AbortController();
process.once('SIGINT', () => interrupted.abort()).once('SIGTERM', () => interrupted.abort());
setTimeout(
  () => interrupted.abort(new Error('The benchmark ran out of time.')),
  DEADLINE_MS,
).unref();

const deployment = await startDeployment(interrupted.signal);
const figures: Figure[] = [];
try {
  for (const name of names) {
    console.error(`Measuring ${name}`);
    figures.push(...(await PARTS[name as keyof typeof PARTS](deployment)));
  }
} finally {
  await deployment.stop();
}

const rows = figures.map(({ name, value }) => [name, value]);
console.log(`${describeMachine()}, PostgreSQL ${deployment.postgresVersion}.\n`);
console.log(markdown([['figure', 'measured'], ...rows]));
