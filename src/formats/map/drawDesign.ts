import {
  unpackReroutes,
  type DesignReport,
  type ScenarioReport,
} from '../../model/design/report.js';
import { quote, refuse } from '../../model/finding.js';
import type { Network } from '../../model/inputs/types.js';
import { drawLegend } from './drawLegend.js';
import { drawScene } from './drawScene.js';
import { buildScene, type Scene } from './scene.js';
import { COLOUR, MARGIN } from './style.js';
import { element, linePath, type Markup } from './svg.js';
import { counted, percent, shorten, textWidth } from './text.js';

const HEADER_HEIGHT = 96;
const MONEY = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** A design as an SVG map: in one scenario, or without a key with each link's worst case. */
export function drawDesign(network: Network, report: DesignReport, scenarioKey?: string): string {
  const scenario = report.scenarios.find(({ key }) => key === scenarioKey);
  if (scenarioKey !== undefined && !scenario) {
    refuse('UNKNOWN_SCENARIO', `The design has no scenario ${quote(scenarioKey)}.`, ['scenario']);
  }
  const scene = buildScene(network, report, scenario);
  const legend = drawLegend(scene);
  const legendTop = HEADER_HEIGHT + scene.size.y;
  const [width, height] = [scene.size.x, legendTop + legend.height];
  const title = network.settings.name ?? 'Network design';
  const subtitle = describe(network, scene, scenario);
  const rules = [HEADER_HEIGHT, legendTop].map((y) =>
    linePath({ x: MARGIN, y }, { x: width - MARGIN, y }),
  );
  const page = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': 'Helvetica, Arial, sans-serif',
  };
  const { source } = element('svg', page, [
    element('title', {}, title),
    element('desc', {}, subtitle),
    element('rect', { width, height, fill: COLOUR.paper }),
    ...drawHeader(title, subtitle, network, report, width),
    element('path', { d: rules.join(''), stroke: COLOUR.rule }),
    element('g', { transform: `translate(0 ${HEADER_HEIGHT})` }, drawScene(scene)),
    element('g', { class: 'legend', transform: `translate(0 ${legendTop})` }, legend.markup),
  ]);
  return `${source}\n`;
}

function drawHeader(
  title: string,
  subtitle: string,
  { settings }: Network,
  { cost, newCost }: DesignReport,
  width: number,
): Markup[] {
  const price = `${MONEY.format(cost)} ${settings.currency}`;
  const basis = settings.costBasis === 'YEARLY' ? 'a year' : 'one-off';
  const terms = newCost < cost ? `${basis}, of which ${MONEY.format(newCost)} is new` : basis;
  const row = (left: string, right: string, y: number, size: number, look: object): Markup => {
    const room = width - 3 * MARGIN - textWidth(right, size);
    return element('g', { 'font-size': size, ...look }, [
      element('text', { x: MARGIN, y }, shorten(left, size, room)),
      element('text', { x: width - MARGIN, y, 'text-anchor': 'end' }, right),
    ]);
  };
  return [
    row(title, price, 52, 22, { fill: COLOUR.ink, 'font-weight': 600 }),
    row(subtitle, terms, 76, 13, { fill: COLOUR.muted }),
  ];
}

function describe(network: Network, { links }: Scene, scenario?: ScenarioReport): string {
  const highest = links.reduce((most, { utilization }) => Math.max(most, utilization), 0);
  const peak = `highest utilisation ${percent(highest)}`;
  if (!scenario || scenario.kind === 'NOMINAL') {
    const state = scenario ? 'Nothing down' : 'Each link in its worst case';
    return [state, counted(links.length, 'link'), peak].join(' · ');
  }
  const { deadLinks, reroutes, lostTunnels } = scenario;
  return [
    nameFailure(network, scenario),
    `${counted(deadLinks.length, 'link')} down`,
    `${counted(unpackReroutes(reroutes).size, 'tunnel')} moved`,
    ...(lostTunnels.length > 0 ? [`${lostTunnels.length} lost`] : []),
    peak,
  ].join(' · ');
}

function nameFailure(
  { transportLinks }: Network,
  { key, kind, deadSpans }: ScenarioReport,
): string {
  const subject = key.slice(key.indexOf(':') + 1);
  if (kind === 'STATION_FAILURE') return `Failure of station ${subject}`;
  if (kind === 'ROUTER_FAILURE') return `Failure of router ${subject}`;
  if (kind === 'RISK_GROUP') return `Failure of risk group ${subject}`;
  const cut = transportLinks.filter((span) => deadSpans.includes(span.key));
  return `Cut of ${cut.map(({ a, b }) => `${a} – ${b}`).join(' and ')}`;
}
