import { describe, expect, it } from 'vitest';
import { listChanges } from '../../src/web/designs/compare/changes.js';
import { readRouting } from '../../src/web/editing/routingFields.js';
import { BeforeAndAfter } from '../../src/web/evaluation/tuningPanel.js';
import { Differences } from '../../src/web/history/differences.js';
import { Rules } from '../../src/web/inputs/rules.js';
import { InventedBadge, InventedNotice } from '../../src/web/networks/invented.js';
import { readAxes } from '../../src/web/studies/readAxes.js';
import { Paths } from '../../src/web/trace/pathsPanel.js';
import { Form } from '../../src/web/ui/form.js';
import { ringNetwork } from '../support/ringNetwork.js';
import { fibreOf, markup, textOf } from './render.js';

describe('the rules', () => {
  const settings = {
    ...ringNetwork().settings,
    igpMetrics: 'HOPS',
    maxTunnelKm: 9,
    maxTunnelMbps: 5,
  };

  it('speak of metrics only under IGP, and of tunnels only otherwise', () => {
    const [igp, tunnels] = ['IGP', 'TUNNELS'].map((routing) =>
      textOf(Rules, { of: { ...settings, routing } }),
    );
    expect(igp).toMatch(/Routing IGP IGP metrics By hops .* Longest path 9 km/);
    expect(igp).not.toMatch(/tunnel/i);
    expect(tunnels).toContain('Longest tunnel 9 km Largest tunnel 5 Mbps');
    expect(tunnels).not.toContain('metrics');
  });

  it('are taken from an address only if they exist', () => {
    expect(readRouting((name) => (name === 'routing' ? 'constructor' : 'HOPS'))).toEqual({
      igpMetrics: 'HOPS',
    });
  });

  it('put both routings side by side in a study', () => {
    const axes = readAxes({
      text: (name) => (name === 'routing' ? 'BOTH' : ''),
      numbers: (name) => (name === 'growth' ? [2, 2] : []),
    });
    expect(axes.map(({ values }) => values.map(({ overrides }) => overrides.rules))).toEqual([
      [{ growthFactor: 2 }],
      [{ routing: 'TUNNELS' }, { routing: 'IGP' }],
    ]);
  });
});

describe("a row's paths", () => {
  const topology = {
    fibre: fibreOf({ A: [0, 0], B: [1, 0], C: [0, 1] }, {}),
    links: new Map([['XA', { name: 'X – A' }]]),
  };
  const direction = {
    committedMbps: 2000,
    excessMbps: 0,
    pathCount: 2,
    longestKm: 30,
    lostShare: 0.25,
    paths: [
      { nodes: ['A', 'B'], links: ['AB'], share: 0.5, lengthKm: 10 },
      { nodes: ['A', 'C', 'B'], links: ['AC', 'CB'], share: 0.25, lengthKm: 30 },
    ],
    hops: [
      { link: 'XA', share: 0.75 },
      { link: 'AB', share: 0.5 },
    ],
  };

  it('are listed with shares, lengths, access links and what is lost', () => {
    expect(textOf(Paths, { topology, of: direction })).toContain(
      '25% of it is lost here. Path Share Length A → B AB 50% 10 km A → C → B AC, CB 25% 30 km Access links: X – A (75%).',
    );
  });

  it('say so if there are more than are listed', () => {
    expect(textOf(Paths, { topology, of: { ...direction, pathCount: 4096 } })).toMatch(
      /Paths 4,096 .* The 2 largest are listed/,
    );
  });
});

describe('metrics', () => {
  it('are shown before and after tuning, with no headroom rounded up', () => {
    const tuning = { peakUtilizationBefore: 1.2, peakUtilization: 0.6, headroomBefore: null };
    expect(textOf(BeforeAndAfter, { tuning, headroom: 1 / 0.6 })).toContain(
      'Before 120% – After 60% 1.666×',
    );
  });

  it("join a link's other changes in a comparison, or stand alone", () => {
    const plan = (metric: number, members: number) => ({
      links: new Map(
        ['AB', 'BC'].map((key) => [
          key,
          { key, name: key, metric, members, technology: { key: 'T' } },
        ]),
      ),
    });
    const pair = (key: string) => ({ before: { key }, after: { key } });
    const rows = [
      {
        item: 'LINK',
        differences: ['QUANTITY'],
        costChange: 5,
        quantityBefore: 1,
        quantityAfter: 2,
        ...pair('BC'),
      },
    ];
    expect(
      listChanges({ rows, metricChanges: [pair('AB'), pair('BC')] }, plan(1, 1), plan(7, 2)),
    ).toMatchObject([
      { key: 'BC', description: '1 × T → 2 × T; metric 1 → 7', looks: ['resized', 'newMetric'] },
      { key: 'AB', description: 'Metric 1 → 7', costChange: 0, looks: ['newMetric'] },
    ]);
  });
});

describe('an upload', () => {
  it('marks only what it invented', () => {
    expect(textOf(InventedBadge, { of: ['PRICES', 'TRAFFIC', 'LENGTHS'] })).toBe(
      'Invented prices, traffic and lengths',
    );
    expect(markup(InventedBadge, { of: [] }) + markup(InventedNotice, { of: [] })).toBe('');
  });

  it('counts its changes by table, and says if it lists only some', () => {
    const changeCounts = [
      { kind: 'STATION', created: 1, updated: 0, deleted: 0 },
      { kind: 'TRAFFIC', created: 0, updated: 0, deleted: 2 },
    ];
    const nodes = [{ kind: 'TRAFFIC', type: 'DELETED', key: 'k', fields: [] }];
    const shown = textOf(Differences, { of: { changeCounts, changes: { nodes, totalCount: 2 } } });
    expect(shown).toMatch(/^Table Created Updated Deleted Stations 1 – – Traffic – – 2/);
    expect(shown).toContain('The first 1 of 2 inputs');
  });

  it('offers no Cancel while it is busy, like any form', () => {
    const form = (busy: boolean) =>
      markup(Form, { submit: 'Upload', busy, problems: [], onSubmit() {}, onCancel() {} });
    expect(form(true)).toContain('disabled="">Cancel');
    expect(form(false)).not.toContain('disabled');
  });
});
