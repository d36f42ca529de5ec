import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { parse } from 'yaml';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const { services } = parse(read('docker-compose.yml'), { merge: true });

// The image fixes MORN_DATA_DIR and MORN_HOST.
it.each([
  ['api', ['src/planning/config.ts', 'src/api/server/serverConfig.ts']],
  ['worker', ['src/planning/config.ts']],
])('Compose passes every setting on to the %s', (name, files) => {
  const settings = new Set(files.flatMap((file) => read(file).match(/\bMORN_[A-Z_]+/g)));
  settings.delete('MORN_DATA_DIR');
  expect(Object.keys(services[name].environment).sort()).toEqual(
    ['DATABASE_URL', ...settings].sort(),
  );
});

it("CI runs on the image's Node", () => {
  const [, major] = /^MAINTAINED_NODE=(\d+)$/m.exec(read('.ci/run'))!;
  expect(read('Dockerfile').match(/(?<=^FROM node:)\d+/gm)).toEqual([major, major]);
});

it("Prisma's tools get DATABASE_URL", async () => {
  vi.stubEnv('DATABASE_URL', 'postgresql://host/plans');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { default: config } = await import('../../prisma.config.js');
  expect(config.datasource).toEqual({ url: 'postgresql://host/plans' });
});
