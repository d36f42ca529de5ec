import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readNetwork } from '../../../src/formats/readNetwork.js';
import { CURVE_PRESETS, TECHNOLOGY_PRESETS } from '../../../src/model/generate/presets.js';
import { buildNetwork } from '../../../src/model/inputs/patch.js';
import type { Network } from '../../../src/model/inputs/types.js';

const figures = ({ technologies, excessCurve }: Network) => ({
  prices: technologies.map((each) => `${each.capacityMbps} ${each.costPerKm}`).sort(),
  curve: excessCurve.map((point) => `${point.soldMbps} ${point.neededMbps}`).sort(),
});

test('the linear prices and the high curve are those of the East instances', async () => {
  const content = readFileSync(new URL('../../fixtures/east_copy_cap.optmpls', import.meta.url));
  const { network } = await readNetwork([{ name: 'east.optmpls', content }]);
  const presets = buildNetwork({
    technologies: TECHNOLOGY_PRESETS.THESIS_LINEAR,
    excessCurve: CURVE_PRESETS.THESIS_HIGH,
  });
  expect(figures(presets)).toEqual(figures(network));
});

test('the SDH prices and the low curve make a valid network', () => {
  const { technologies, excessCurve } = buildNetwork({
    technologies: TECHNOLOGY_PRESETS.THESIS_SDH,
    excessCurve: CURVE_PRESETS.THESIS_LOW,
  });
  expect(technologies.filter(({ family }) => family === 'DWDM')).toMatchObject([
    { key: '10G', capacityMbps: 10_000, costPerKm: 104 },
  ]);
  expect([technologies.length, excessCurve.length]).toEqual([10, 13]);
});
