import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { assembleBundle, evidenceOf } from '../../src/model/audit/bundle.js';
import { withSignature } from '../../src/model/audit/signature.js';
import { saved, startMorn } from '../system/mornProcess.js';
import { buildRelease, RELEASES, TODAY } from './releases.js';

it.each(RELEASES)('release $version verifies its bundle once it is signed', async (release) => {
  const file = join(TODAY, `test/fixtures/released/${release.version}.bundle.json.gz`);
  const bundle = JSON.parse(gunzipSync(readFileSync(file)).toString());
  const events = withSignature(bundle.events, generateKeyPairSync('ed25519').privateKey);
  const signed = await saved(assembleBundle({ ...evidenceOf(bundle), events }));
  const program = join(buildRelease(release), 'dist/cli/main.js');
  const args = ['verify', signed, '--expect', bundle.network.headHash];
  expect(await startMorn(args, {}, program).ended).toMatchObject({ status: 0 });
});
