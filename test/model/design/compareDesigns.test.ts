import { expect, it } from 'vitest';
import { compareDesigns } from '../../../src/model/design/compareDesigns.js';
import { documentOf, link, reportOf, threeRoutes, TWO_LINKS } from '../../support/smallNetworks.js';

const network = threeRoutes();
const design = (...links) => reportOf(network, documentOf(network, links));
const before = design(...TWO_LINKS);
const NO_CHANGE = {
  costChange: 0,
  added: [],
  removed: [],
  resized: [],
  repathed: [],
  unchanged: 2,
};

it('lists added and removed links', () => {
  const after = design(...TWO_LINKS, link('e3', 'small', 'an', 'nb'));
  expect(compareDesigns(before, after)).toEqual({
    ...NO_CHANGE,
    costChange: 20,
    added: [after.links[2]],
  });
  expect(compareDesigns(after, before)).toEqual({
    ...NO_CHANGE,
    costChange: -20,
    removed: [after.links[2]],
  });
});

it('lists a link that changes size and path as both', () => {
  const after = design(TWO_LINKS[0], link('e2', 'large', 'an', 'nb'));
  const changed = [{ before: before.links[1], after: after.links[1] }];
  expect(compareDesigns(before, after)).toEqual({
    ...NO_CHANGE,
    costChange: 48,
    resized: changed,
    repathed: changed,
    unchanged: 1,
  });
});

it('sees no change where links only swap parallel potential edges', () => {
  const after = design(link('e1', 'small', 'mb', 'am'), link('e3', 'small', 'ab'));
  expect(compareDesigns(before, after)).toEqual(NO_CHANGE);
});

it('gives the change of cost without noise', () => {
  const { costChange } = compareDesigns(
    { cost: 89174.96, links: [] },
    { cost: 89175.06, links: [] },
  );
  expect(costChange).toBe(0.1);
});
