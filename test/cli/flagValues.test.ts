import { expect, it } from 'vitest';
import { choiceFlag } from '../../src/cli/flags/values.js';

const flag = choiceFlag('--as <choice>', '', ['GEOJSON', 'SNDLIB_XML', 'riskGroups', '.', ',']);
const read = (text: string) => flag.parseArg!(text, undefined);

it.each([
  ['GeoJSON', 'GEOJSON'],
  ['sndlib-xml', 'SNDLIB_XML'],
  ['SNDLIB_XML', 'SNDLIB_XML'],
  ['risk-groups', 'riskGroups'],
  ['riskGroups', 'riskGroups'],
  [',', ','],
])('reads the choice %s as %s', (text, choice) => {
  expect(read(text)).toBe(choice);
});

it.each(['json', '-', ''])('refuses the choice "%s", and lists those that there are', (text) => {
  expect(() => read(text)).toThrow('one of geojson, sndlib-xml, risk-groups');
});
