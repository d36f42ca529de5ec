import fc from 'fast-check';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { apportion, toCents } from '../../src/formats/report/figures/cents.js';
import { reportFigures } from '../../src/formats/report/figures/reportFigures.js';
import { spendingOf } from '../../src/formats/report/figures/spending.js';
import type { ReportSubject } from '../../src/formats/report/subject.js';
import { writeReport } from '../../src/formats/report/writeReport.js';
import { writeDesign } from '../../src/formats/writeDesign.js';
import { adoptionPatch } from '../../src/model/design/adoptionPatch.js';
import { applyPatch, type NetworkPatch } from '../../src/model/inputs/patch.js';
import type { Network } from '../../src/model/inputs/types.js';
import { spendingByPeriod } from '../../src/model/roadmap.js';
import { sumOf } from '../../src/model/sum.js';
import { verifyDesign } from '../../src/model/verify/verifyDesign.js';
import { withHeadroom } from '../../src/planning/reports/withHeadroom.js';
import { evaluateDesign } from '../../src/solver/evaluate/evaluateDesign.js';
import { pageText, sheetsOf } from '../support/readReport.js';
import { ringNetwork } from '../support/ringNetwork.js';

/** The whole ring, with this many members on each side. */
function period(key: string, network: Network, members = 1, claims = {}) {
  const technology = network.technologies[0].key;
  const links = network.potentialEdges.map(({ key }) => {
    return { potentialEdge: key, technology, members, path: [key] };
  });
  const { document, headroom } = evaluateDesign(network, links);
  const verdict = verifyDesign(network, document!);
  if (!verdict.valid) throw new Error(verdict.violations[0].message);
  return { key, network, document: { ...document!, ...claims }, report: verdict.report, headroom };
}

const design = (...patches: NetworkPatch[]) => ({
  periods: [period('1', ringNetwork(...patches))],
});
const textOf = async (subject: ReportSubject) => pageText(await writeReport(subject, 'HTML'));

/** Each side costs 10.005 a member, which no cent can hold. */
function twoYears(...patches: NetworkPatch[]) {
  const prices = { technologies: [{ key: 'big', costPerKm: 1.0005, maxMembers: 4 }] };
  const first = period('2030', ringNetwork(prices, ...patches));
  const built = applyPatch(
    first.network,
    adoptionPatch(first.network, first.document, 'MAY_UPGRADE'),
  );
  const second = period('2031', applyPatch(built, { settings: { growthFactor: 6 } }), 3);
  return { periods: [first, second], roadmap: { discountRate: 0.25, upkeepShare: 0.1 } };
}

const PROVENANCE = {
  networkKey: 'ring',
  kind: 'SOLVE',
  requestedBy: 'ana',
  requestedAt: new Date(0),
  stale: false,
  readAt: new Date(0),
  headHash: 'f'.repeat(64),
} as const;

describe('rounding', () => {
  const amount = fc.oneof(
    fc.double({ min: 0, max: 1e8, noNaN: true }),
    fc.nat(1e6).map((it) => it / 1000),
  );

  it('keeps each amount within a cent, and the sum exact', () => {
    const check = fc.property(fc.array(amount, { minLength: 1, maxLength: 40 }), (amounts) => {
      const total = toCents(sumOf(amounts, (it) => it));
      const cents = apportion(total, amounts);
      expect(sumOf(cents, (it) => it)).toBe(total);
      cents.forEach((it, at) => expect(Math.abs(it - 100 * amounts[at])).toBeLessThan(1.01));
    });
    fc.assert(check, { seed: 1, numRuns: 200 });
  });

  it("gives periods that add up to the roadmap's present cost", () => {
    const rate = fc.constantFrom(0, 0.08, 1 / 3);
    const costs = fc.array(fc.record({ cost: amount, newCost: amount }), {
      minLength: 1,
      maxLength: 6,
    });
    const check = fc.property(costs, rate, rate, (reports, discountRate, upkeepShare) => {
      const roadmap = { discountRate, upkeepShare };
      const exact = spendingByPeriod(roadmap, reports);
      const rounded = spendingOf({
        roadmap,
        periods: reports.map((report) => ({ report })),
      } as never);
      expect(sumOf(rounded, (it) => it.presentCost)).toBe(
        toCents(sumOf(exact, (it) => it.presentCost)),
      );
      rounded.forEach(({ newCost, upkeep, outlay, presentCost }, at) => {
        expect(newCost + upkeep).toBe(outlay);
        expect(Math.abs(newCost - 100 * exact[at].newCost)).toBeLessThan(1.01);
        if (at === 0 || discountRate === 0) expect(presentCost).toBe(outlay);
        if (upkeepShare === 0) expect(upkeep).toBe(0);
      });
    });
    fc.assert(check, { seed: 1, numRuns: 200 });
  });
});

describe('a roadmap', () => {
  it('has the spending that is worked out by hand, and every split of it adds up', () => {
    const { periods, total, byKind, bySite } = reportFigures(twoYears());
    // 40.02 and a tenth of it; then 80.04 and a tenth of 120.06, over 1.25.
    expect(periods).toMatchObject([
      { newCost: 4002, upkeep: 400, presentCost: 4402, cost: 4002 },
      { newCost: 8004, upkeep: 1201, presentCost: 7364, cost: 12006 },
    ]);
    expect(total).toEqual({ newCost: 12006, upkeep: 1601, outlay: 13607, presentCost: 11766 });
    expect(byKind.map(({ key, byPeriod }) => [key, byPeriod])).toEqual([
      ['UPGRADE', [0, 8004]],
      ['NEW_LINK', [4002, 0]],
    ]);
    periods.forEach(({ newCost, purchases }, at) => {
      expect(sumOf(purchases, ({ cost }) => cost)).toBe(newCost);
      expect(sumOf(bySite, ({ byPeriod }) => byPeriod[at])).toBe(newCost);
    });
  });

  it('counts the failures that lose traffic as it counts those that were checked', async () => {
    const first = ringNetwork({ settings: { surviveRouterFailures: true } });
    const duct = { key: 'duct', transportLinks: [first.transportLinks[0].key] };
    const { roadmap } = twoYears();
    const losses = async (...networks: Network[]) => {
      const periods = networks.map((network, at) => period(`${2030 + at}`, network));
      const text = await textOf({ periods, roadmap });
      return /checked against (.*?), one at a time. Traffic is lost in (\d+)/.exec(text)!.slice(1);
    };
    const ends = new Set(first.traffic.flatMap(({ a, b }) => [a, b])).size;
    expect(await losses(first, first)).toEqual(['8 failures in each period', `${ends}`]);
    expect(await losses(first, applyPatch(first, { riskGroups: [duct] }))).toEqual([
      '17 failures over all periods',
      `${2 * ends}`,
    ]);
  });

  it('prices a card of one port in the singular', async () => {
    const cards = { technologies: [{ key: 'big', portsPerCard: 1, cardCost: 7 }] };
    expect(await textOf(twoYears(cards))).toMatch(/7 for 1 port\b/);
  });

  it('opens with the answer, and has the same figures in its workbook', async () => {
    const subject = twoYears();
    const text = await textOf(subject);
    expect(text).toContain(
      'Spend 120.06 USD over 2 periods This buys 4 new links and 4 link upgrades',
    );
    expect(text).toContain('Total 120.06 16.01 136.07 117.66');
    expect(text).toContain('2031: All traffic is multiplied by 6, to 480 Mbps.');
    expect(text).toContain('All traffic can grow 25% beyond the level assumed for 2031');

    const sheets = await sheetsOf(await writeReport(subject, 'XLSX'));
    expect(sheets.report).toContainEqual({ figure: 'presentCost', value: 117.66 });
    expect(sheets.spendingByPeriod[1]).toMatchObject({
      period: '2031',
      newCost: 80.04,
      upkeep: 12.01,
    });
    for (const name of ['spendingByKind', 'spendingBySite', 'purchases']) {
      expect(sumOf(sheets[name], (row) => row.newCost)).toBeCloseTo(120.06, 9);
    }
    expect(sheets.links.map((row) => [row.period, row.members]).at(-1)).toEqual(['2031', 3]);
  });

  it('claims no optimum, even where every period has one', async () => {
    const subject = twoYears();
    const periods = subject.periods.map((it) => ({
      ...it,
      document: { ...it.document, outcome: 'OPTIMAL' as const, lowerBound: it.report.newCost },
    }));
    const text = await textOf({ ...subject, periods });
    expect(text).toContain('Nothing proves that this is the cheapest roadmap.');
    expect(text).not.toContain('no plan costs less');
  });

  it('says which periods have no plan, and that yearly prices recur', async () => {
    const { periods, roadmap } = twoYears({ settings: { costBasis: 'YEARLY' } });
    const text = await textOf({ periods, roadmap: { ...roadmap, unplanned: ['2032'] } });
    expect(text).toContain('There is no plan for 2032.');
    expect(text).toContain('Commit to 120.06 USD a year');
    expect(text).toContain('a purchase is a charge that recurs');
    expect(text).toMatch(
      /not the sum that will be paid. By 2031 the whole network costs 120.06 USD a year.*Where the money goes/,
    );
  });

  it('states the rates that it used, unrounded', async () => {
    const { periods } = twoYears({ settings: { maxUtilization: 0.9975 } });
    const text = await textOf({ periods, roadmap: { discountRate: 0.0725, upkeepShare: 0.0125 } });
    expect(text.match(/iscounted at 7.25% a period/g)).toHaveLength(2);
    expect(text).toMatch(/is 1.25% of the network's value.*up to 99.75% full/);
  });

  it('does not take its own later period for another plan', async () => {
    const { periods, roadmap } = twoYears();
    const decisions = [
      { approval: 'APPROVED', actor: 'ben', at: new Date(0), comment: null },
    ] as const;
    const withRecord = (key: string | null) => ({
      periods: periods.map((it) => ({ ...it, decisions, isPlanOfRecord: it.key === key })),
      roadmap,
      provenance: PROVENANCE,
    });
    expect(await textOf(withRecord('2031'))).not.toContain('Another plan');
    expect(await textOf(withRecord(null))).toContain('Another plan was approved later.');
  });
});

describe('a design', () => {
  it.each([
    [{ outcome: 'OPTIMAL', lowerBound: 40 }, 'it is proven that no plan costs less.'],
    [{ lowerBound: 30 }, 'By 10 USD (25%) at most.'],
    [{ lowerBound: 0 }, 'no limit on a saving is proven'],
    [{ lowerBound: null }, 'Possibly: no limit on a saving is proven'],
  ])('says what %j proves', async (claims, sentence) => {
    expect(await textOf({ periods: [period('1', ringNetwork(), 1, claims)] })).toContain(sentence);
  });

  it('warns of lost traffic, invented prices and overrides', async () => {
    const subject = design({
      settings: { surviveRouterFailures: true, growthFactor: 2 },
      technologies: [{ key: 'big', invented: true }],
    });
    const text = await textOf({ ...subject, original: ringNetwork() });
    expect(text).toContain('Traffic is lost in 2 of them: at worst 100% of all traffic');
    expect(text).toContain('Router down: A A – C 80 Mbps 100%');
    expect(text).toContain('This rests on invented prices.');
    expect(text).toContain('Prices Invented In USD, paid once.');
    expect(text).toMatch(/departs from the network's own data in: growth, failures/);
  });

  it('warns on its first page of planned links that it takes as paid for', async () => {
    const [{ network, document }] = design().periods;
    const built = adoptionPatch(network, document, 'KEEP').existingLinks!;
    const existingLinks = built.map((row, at) => ({ ...row, planned: at > 0 }));
    expect(await textOf(design({ existingLinks }))).toMatch(
      /Nothing needs to be bought.*counts as paid for 3 links from an earlier plan.*Where the money goes/,
    );
    expect(await textOf(design({ existingLinks: built }))).not.toContain('Planned links');
  });

  it('warns when it is protected against nothing', async () => {
    const text = await textOf(design({ settings: { surviveSpanCuts: false } }));
    expect(text).toContain('None was planned for. A single fibre cut may interrupt traffic.');
  });

  it('is not evaluated for its workbook alone where that would take long', async () => {
    const [small] = design().periods;
    const scenarios = Array(100_001).fill(small.report.scenarios[0]);
    const large = { ...small, report: { ...small.report, scenarios } };
    const subject = withHeadroom({ periods: [large] }, ['XLSX']);
    expect(subject.periods[0].headroom).toBeNull();
    const periods = [{ ...small, headroom: null }];
    const sheets = await sheetsOf(await writeReport({ ...subject, periods }, 'XLSX'));
    expect(sheets.report).toContainEqual({
      figure: 'Headroom',
      value: expect.stringContaining("The report's page has it."),
    });
  });

  it('keeps the sheets that its workbook had, and adds to them', async () => {
    const subject = design();
    const [{ network, report }] = subject.periods;
    const [before, after] = await Promise.all(
      [await writeDesign(network, report, 'XLSX'), await writeReport(subject, 'XLSX')].map((file) =>
        readExcelFile(Buffer.from(file.content)),
      ),
    );
    expect(after.slice(0, before.length)).toEqual(before);
    expect(after[before.length].data).toContainEqual(['newCost', 40]);
  });
});

it("keeps users' text as text", async () => {
  const hostile = '=1+1</title></style></svg><script>x</script><img src="y">\u202e';
  const { periods, roadmap } = twoYears({
    settings: { name: hostile, currency: '<img src=y>' },
    stations: [{ key: 'A', name: hostile }],
    riskGroups: [{ key: 'duct', name: hostile, transportLinks: ['AB'] }],
  });
  const decisions = [
    { approval: 'APPROVED', actor: hostile, at: new Date(0), comment: hostile },
  ] as const;
  const subject = {
    periods: periods.map((it, at) => ({ ...it, key: `<img src=${at}>`, decisions })),
    roadmap: { ...roadmap, name: hostile, unplanned: [hostile] },
    provenance: { ...PROVENANCE, requestedBy: hostile, networkKey: hostile },
  };
  const page = await writeReport(subject, 'HTML');
  const source = Buffer.from(page.content).toString();
  expect(source).not.toMatch(/<script|<img|<link|<a |href=|url\(/);
  expect(source.replace(/<svg.*?<\/svg>/gs, '')).not.toContain('\u202e');
  expect(source.match(/<\/style>/g)).toHaveLength(1);
  expect(pageText(page)).toContain('Approved by =1+1</title></style></svg><script>x</script>');
  expect(page.name).toMatch(/^[\w-]+-roadmap-report\.html$/);

  const sheets = await sheetsOf(await writeReport(subject, 'XLSX'));
  expect(sheets.decisions[0]).toMatchObject({ actor: hostile, comment: hostile });
});
