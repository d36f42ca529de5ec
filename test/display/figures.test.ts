import { expect, it } from 'vitest';
import { amount, counted, percent, plain, rate } from '../../src/display/figures.js';

it('groups digits for a reader, and not for a terminal', () => {
  expect([amount(1234.5), percent(0.6, 1), counted(1200, 'link'), rate(2500)]).toEqual([
    '1,234.50',
    '60%',
    '1,200 links',
    '2.5 Gbps',
  ]);
  expect([plain.amount(1234.5), plain.percent(0.6), plain.counted(1200, 'link')]).toEqual([
    '1234.50',
    '60.0%',
    '1200 links',
  ]);
});

it('rounds alike for both, and gives nought no sign', () => {
  expect([amount(1.005), plain.amount(1.005)]).toEqual(['1.01', '1.01']);
  expect([amount(-1e-9), amount(-0.01), amount(null)]).toEqual(['0.00', '-0.01', '–']);
});
