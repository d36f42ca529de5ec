import { readFileSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { parse } from 'yaml';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const { services } = parse(read('docker-compose.yml'), { merge: true });

// `environment` wins over `env_file`, so a setting that it names is one that .env may not reach.
it.each([
  ['api', ['MORN_BOOTSTRAP_KEY', 'MORN_HOST', 'PORT']],
  ['worker', ['MORN_BOOTSTRAP_KEY']],
])('Compose passes all of .env to the %s, but for what the container fixes', (name, fixed) => {
  expect(services[name].env_file).toEqual([{ path: '.env', required: false }]);
  expect(Object.keys(services[name].environment).sort()).toEqual(
    ['DATABASE_URL', 'MORN_DATA_DIR', ...fixed].sort(),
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
