import { expect, it } from 'vitest';
import { orderList } from '../../../src/model/design/orderList.js';
import {
  accessRing,
  documentOf,
  link,
  reportOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
} from '../../support/smallNetworks.js';

const EQUIPPED = {
  technologies: [{ key: 'small', maxMembers: 4, portsPerCard: 2, cardCost: 7 }],
  dataNodes: [{ key: 'a', slots: 2, chassisCost: 50 }],
};
const VIA_M = {
  dataNodes: [{ key: 'm', station: 'M', routerCost: 9 }],
  potentialEdges: ['a', 'b'].map((b) => ({ key: `m${b}`, a: 'm', b })),
};
const built = (potentialEdge, members, ...path) => ({
  existingLinks: [
    {
      key: `old-${potentialEdge}`,
      potentialEdge,
      technology: 'small',
      members,
      path,
      policy: 'MAY_RETIRE',
    },
  ],
});
const bundles = (...members) => TWO_LINKS.map((it, at) => ({ ...it, members: members[at] }));

function orderOf(network, links) {
  const report = reportOf(network, documentOf(network, links));
  const order = orderList(network, report);
  const total = [...order.links, ...order.sites].reduce((sum, { cost }) => sum + cost, 0);
  expect([total, order.newCost]).toEqual([report.newCost, report.newCost]);
  const ofLink = (it) => `${it.link} ${it.members}x${it.technology} ${it.memberKm} km`;
  const ofSite = (it) => `${it.dataNode} ${it.quantity} ${it.kind}`;
  return {
    newCost: order.newCost,
    bought: [...order.links.map(ofLink), ...order.sites.map(ofSite)],
    freed: [...order.freedLinks.map(ofLink), ...order.freedSites.map(ofSite)],
  };
}

it('is empty for links that are kept', () => {
  const network = threeRoutes(EQUIPPED, built('e1', 2, 'ab'), built('e2', 1, 'am', 'mb'));
  expect(orderOf(network, bundles(2, 1))).toEqual({ newCost: 0, bought: [], freed: [] });
});

it('uses spare ports first, then buys cards and a chassis', () => {
  const network = threeRoutes(EQUIPPED, built('e1', 2, 'ab'), built('e2', 1, 'am', 'mb'));
  expect(orderOf(network, bundles(3, 1))).toEqual({
    newCost: 10,
    bought: ['e1 1xsmall 10 km', 'a 1 PORT', 'b 1 PORT'],
    freed: [],
  });
  expect(orderOf(network, bundles(4, 1))).toEqual({
    newCost: 20 + 2 * 7 + 50,
    bought: ['e1 2xsmall 20 km', 'a 1 CHASSIS', 'a 1 CARD', 'a 2 PORT', 'b 1 CARD', 'b 2 PORT'],
    freed: [],
  });
});

it('frees dropped members, and their cards and chassis', () => {
  const network = threeRoutes(EQUIPPED, built('e1', 4, 'ab'), built('e2', 1, 'am', 'mb'));
  expect(orderOf(network, bundles(1, 1))).toEqual({
    newCost: 0,
    bought: [],
    freed: ['e1 3xsmall 30 km', 'a 1 CHASSIS', 'a 2 CARD', 'a 3 PORT', 'b 2 CARD', 'b 3 PORT'],
  });
});

it('buys a link on another path anew, and keeps its cards', () => {
  const network = threeRoutes(EQUIPPED, built('e1', 1, 'ab'), built('e2', 1, 'an', 'nb'));
  expect(orderOf(network, TWO_LINKS)).toEqual({
    newCost: 12,
    bought: ['e2 1xsmall 12 km', 'a 1 PORT', 'b 1 PORT'],
    freed: ['e2 1xsmall 20 km', 'a 1 PORT', 'b 1 PORT'],
  });
});

it('buys an optional router, and frees one that is left without links', () => {
  const through = [TWO_LINKS[0], link('ma', 'small', 'am'), link('mb', 'small', 'mb')];
  expect(orderOf(threeRoutes(VIA_M), through).bought).toContain('m 1 ROUTER');
  const network = threeRoutes(VIA_M, built('ma', 1, 'am'));
  expect(orderOf(network, through).bought).not.toContain('m 1 ROUTER');
  expect(orderOf(network, TWO_LINKS).freed).toEqual([
    'ma 1xsmall 6 km',
    'a 1 PORT',
    'm 1 ROUTER',
    'm 1 PORT',
  ]);
});

it('buys access links, with cards at both ends', () => {
  const { bought } = orderOf(accessRing(EQUIPPED), RING_LINKS);
  expect(bought).toEqual(
    expect.arrayContaining(['access:b:1 1xsmall 10 km', 'b 1 CARD', 'a 3 CARD', 'a 1 CHASSIS']),
  );
});
