import { counted, figure, percent, rate } from '../../display/figures.js';
import { fromShare, middleOf, pointsOf, reversed } from '../../display/map/line.js';
import { roundedPath, endsOf, longestOf, linkLabel } from '../../display/map/linkLines.js';
import { linePath } from '../../display/map/pathData.js';
import {
  placeLabels,
  WIDEST_LABEL,
  type LabelRequest,
  type PlacedLabel,
} from '../../display/map/placeLabels.js';
import { shorten } from '../../display/map/textWidth.js';
import type { EquipmentReport } from '../../model/design/report.js';
import type { Scene, SceneLink, SceneSpan, SceneStation } from './scene.js';
import { COLOUR } from './style.js';
import { element, tooltip, type Markup } from './svg.js';
import {
  arrowSymbol,
  FAILURE_RADIUS,
  failureSymbol,
  linkStroke,
  STATION_RADIUS,
  stationSymbol,
  tracedEndSymbol,
} from './symbols.js';

/** A share of a span. */
const ARROW_STOP = 0.75;

/** The map's layers, lowest first. */
export function drawScene(scene: Scene): Markup[] {
  const { spans, links, stations } = scene;
  const drawnLinks = links.filter(({ route }) => route.length > 0);
  const cuts = spans.filter(({ dead }) => dead).map(middleOf);
  const byImportance = [
    ...stations.filter((station) => isImportant(station)),
    ...stations.filter((station) => !isImportant(station)),
  ];
  const cutBands = cuts.map((at) => ({ from: at, to: at, width: 3 * FAILURE_RADIUS }));
  const labels = placeLabels(
    [...byImportance.map(labelFor), ...drawnLinks.flatMap(labelOfLink)],
    [...spans, ...cutBands],
    { minX: 0, minY: 0, maxX: scene.size.x, maxY: scene.size.y },
  );
  const lines = { fill: 'none', 'stroke-linejoin': 'round' };
  const tracedEnds = stations.flatMap((station) =>
    station.tracedPart === null ? [] : tracedEndSymbol(station, station.tracedPart),
  );
  return [
    ...tracedEnds,
    element('g', { class: 'fibre', 'stroke-linecap': 'round', ...lines }, spans.map(drawSpan)),
    element('g', { class: 'links', ...lines }, drawnLinks.map(drawLink)),
    element('g', { class: 'leaders', stroke: COLOUR.station }, labels.flatMap(drawLeader)),
    element('g', { class: 'ends' }, [
      ...drawnLinks.flatMap(drawEnds),
      ...drawnLinks.flatMap(drawArrows),
      ...labels.flatMap(drawAnchor),
    ]),
    element('g', { class: 'stations' }, byImportance.toReversed().map(drawStation)),
    element(
      'g',
      { class: 'failures' },
      [...cuts, ...stations.filter(({ dead }) => dead)].map(failureSymbol),
    ),
    element(
      'g',
      {
        class: 'labels',
        'text-anchor': 'middle',
        stroke: COLOUR.paper,
        'stroke-width': 3,
        'stroke-linejoin': 'round',
        'paint-order': 'stroke',
      },
      labels.map(drawLabel),
    ),
  ];
}

function isImportant({ role, dead, tracedPart }: SceneStation): boolean {
  return dead || tracedPart !== null || role !== 'FIBRE';
}

function drawSpan(span: SceneSpan): Markup {
  const { key, from, width, dead } = span;
  const stroke = { stroke: dead ? COLOUR.failure : COLOUR.fibre, 'stroke-width': width + 1 };
  const d = linePath(from, ...pointsOf(span).slice(1));
  return element('path', { d, ...stroke }, tooltip(`Span ${key}`));
}

function drawLink(link: SceneLink): Markup {
  const { a, b, technology, members, capacityMbps, lengthKm, metric, route } = link;
  const size = rate(capacityMbps) + (members > 1 ? ` (${members} × ${technology})` : '');
  const facts = [size, `${figure(lengthKm)} km`, metric && `metric ${metric}`, stateOf(link)];
  const about = `${a} – ${b}: ${facts.filter(Boolean).join(', ')}`;
  return element('path', { d: roundedPath(route), ...linkStroke(link) }, tooltip(about));
}

function stateOf({ a, b, utilization, directions, dead }: SceneLink): string | null {
  if (dead) return 'down';
  if (utilization === null) return null;
  if (!directions) return `${percent(utilization)} used`;
  return `${percent(directions[0])} used towards ${b}, ${percent(directions[1])} towards ${a}`;
}

function drawEnds(link: SceneLink): Markup[] {
  const { stroke: fill } = linkStroke(link);
  return endsOf(link.route).map(({ x, y }) =>
    element('circle', { cx: x, cy: y, r: link.width / 2 + 2, fill, stroke: COLOUR.paper }),
  );
}

function drawArrows({ mark, route, width }: SceneLink): Markup[] {
  const line = longestOf(route);
  return [line, reversed(line)]
    .filter((_, direction) => mark?.arrows[direction])
    .map((directed) => arrowSymbol(fromShare(directed, ARROW_STOP), width));
}

function drawStation(station: SceneStation): Markup {
  const about = [station.name, ...station.equipment.map(describeEquipment)];
  return stationSymbol(station, station.role, tooltip(about.join('\n')));
}

function describeEquipment({ dataNode, ports, extraChassis }: EquipmentReport): string {
  const items = ports
    .filter((it) => it.ports > 0)
    .map(
      (it) =>
        counted(it.ports, `${it.technology} port`) +
        (it.cards > 0 ? ` on ${counted(it.cards, 'card')}` : ''),
    );
  if (extraChassis > 0) items.push(`${extraChassis + 1} chassis`);
  return `${dataNode}: ${items.join(', ') || 'no ports in use'}`;
}

function labelFor(station: SceneStation): LabelRequest {
  const important = isImportant(station);
  const fontSize = important ? 13 : 10;
  return {
    at: station,
    radius: station.dead ? FAILURE_RADIUS : STATION_RADIUS[station.role] + 1,
    text: shorten(station.name, fontSize, WIDEST_LABEL),
    fontSize,
    important,
  };
}

function labelOfLink(link: SceneLink, at: number): LabelRequest[] {
  if (link.label === null) return [];
  return [{ ...linkLabel(link, link.label, at), important: link.mark !== null }];
}

function drawLeader({ at, leaderTo }: PlacedLabel): Markup[] {
  return leaderTo ? [element('path', { d: linePath(at, leaderTo), 'stroke-width': 0.7 })] : [];
}

/** Shows which of several lanes a label is about. */
function drawAnchor({ at, namesLine }: PlacedLabel): Markup[] {
  return namesLine ? [element('circle', { cx: at.x, cy: at.y, r: 1.6, fill: COLOUR.ink })] : [];
}

function drawLabel({ box, text, fontSize, important, namesLine }: PlacedLabel): Markup {
  const look = important
    ? { fill: COLOUR.ink, 'font-weight': 600 }
    : { fill: namesLine ? COLOUR.ink : COLOUR.muted };
  const place = { x: (box.minX + box.maxX) / 2, y: box.maxY - 0.15 * fontSize };
  return element('text', { ...place, 'font-size': fontSize, ...look }, text);
}
