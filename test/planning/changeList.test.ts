import { expect, test } from 'vitest';
import { changeType } from '../../src/model/inputs/diff.js';
import { listChanges, packChanges } from '../../src/planning/inputs/changeList.js';

const changes = Array.from({ length: 5000 }, (_, at) => {
  const key = String(at).padStart(4, '0');
  const kind = at < 2500 ? ('stations' as const) : ('traffic' as const);
  return { kind, key, before: at % 3 ? { key } : null, after: at === 4501 ? null : { key } };
});

test.each([[undefined], [['CREATED']], [['DELETED', 'DELETED']], [[]]] as const)(
  'pages of the types %j hold each change once, across blocks',
  async (types) => {
    const listing = listChanges(packChanges(changes), types);
    const paged = [];
    for (
      let page;
      (page = await listing.fetch(paged.length ? listing.positionOf(paged.at(-1)) : undefined, 700))
        .length;
    ) {
      paged.push(...page);
    }
    expect(paged).toEqual(changes.filter((it) => types?.includes(changeType(it) as never) ?? true));
    expect(await listing.count()).toBe(paged.length);
  },
);
