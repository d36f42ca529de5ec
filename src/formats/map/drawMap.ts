import { amount, counted, percent } from '../../display/figures.js';
import { linePath } from '../../display/map/pathData.js';
import { shorten, textWidth } from '../../display/map/textWidth.js';
import { inventedNotice } from '../../model/design/inventedNotice.js';
import { inventedIn } from '../../model/inputs/invented.js';
import type { Network } from '../../model/inputs/types.js';
import { failedInput, NOMINAL_KEY } from '../../model/rules/failures.js';
import { drawLegend } from './drawLegend.js';
import { drawScene } from './drawScene.js';
import { buildScene, type Scene } from './scene.js';
import { COLOUR, MARGIN } from './style.js';
import type { MapScenario, MapSubject } from './subject.js';
import { element, type Markup } from './svg.js';
import { traceHeadline } from './traceMarks.js';

const HEADER_HEIGHT = 96;

/** The whole page, as SVG. */
export function drawMap(network: Network, subject: MapSubject): string {
  const scene = buildScene(network, subject);
  const legend = drawLegend(scene, subject);
  const legendTop = HEADER_HEIGHT + scene.size.y;
  const [width, height] = [scene.size.x, legendTop + legend.height];
  const title = network.settings.name ?? 'Network design';
  const subtitle = describe(network, scene, subject);
  const invented = inventedNotice(inventedIn(network));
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
    element('desc', {}, [subtitle, ...invented].join('. ')),
    element('rect', { width, height, fill: COLOUR.paper }),
    ...drawHeader(title, subtitle, network, subject, width),
    ...invented.map((notice) =>
      element('text', { x: MARGIN, y: 24, 'font-size': 12, fill: COLOUR.failure }, notice),
    ),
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
  { cost, newCost }: MapSubject,
  width: number,
): Markup[] {
  const price = `${amount(cost)} ${settings.currency}`;
  const basis = settings.costBasis === 'YEARLY' ? 'a year' : 'one-off';
  const terms = newCost < cost ? `${basis}, of which ${amount(newCost)} is new` : basis;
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

function describe(network: Network, { links }: Scene, subject: MapSubject): string {
  const { scenario, effects, trace } = subject;
  const state = scenario ? nameScenario(network, scenario) : 'Each link in its worst case';
  if (trace) return [...traceHeadline(trace), state].join(' · ');
  const highest = links.reduce((most, { utilization }) => Math.max(most, utilization ?? 0), 0);
  const counts =
    !scenario || scenario.key === NOMINAL_KEY
      ? [counted(links.length, 'link')]
      : [`${counted(links.filter(({ dead }) => dead).length, 'link')} down`, ...effects];
  return [state, ...counts, `highest utilisation ${percent(highest)}`].join(' · ');
}

function nameScenario(
  network: Network,
  { key, deadSpans, deadStations, deadNodes }: MapScenario,
): string {
  if (key === NOMINAL_KEY) return 'Nothing down';
  const input = failedInput(key);
  if (input?.kind === 'riskGroups') return `Failure of risk group ${input.key}`;
  const failed = [
    ...deadStations.map((station) => `station ${station}`),
    ...deadNodes.map((node) => `router ${node}`),
  ];
  const cut = network.transportLinks
    .filter((span) => deadSpans.includes(span.key))
    .filter(({ a, b }) => !deadStations.includes(a) && !deadStations.includes(b))
    .map(({ a, b }) => `${a} – ${b}`);
  return Object.entries({ Cut: cut, Failure: failed })
    .flatMap(([event, names]) => (names.length > 0 ? `${event} of ${names.join(' and ')}` : []))
    .join(' · ');
}
