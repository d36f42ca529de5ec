import { rate } from '../../display/figures.js';
import type { Point } from '../../display/map/geometry.js';
import { linePath } from '../../display/map/pathData.js';
import { shorten, textWidth } from '../../display/map/textWidth.js';
import {
  isOverloaded,
  UTILIZATION_BANDS,
  bandOf,
  OVERLOAD_BAND,
} from '../../display/map/utilization.js';
import type { Scene, SceneLink } from './scene.js';
import { COLOUR, MARGIN } from './style.js';
import type { MapSubject } from './subject.js';
import { element, type Markup } from './svg.js';
import { failureSymbol, linkStroke, stationSymbol, tracedEndSymbol } from './symbols.js';
import { traceNotes } from './traceMarks.js';

interface Entry {
  readonly label: string;
  readonly symbol: (at: Point) => Markup;
}

const FONT_SIZE = 12;
const ROW_HEIGHT = 24;
const HEADING_WIDTH = 96;
const SYMBOL_WIDTH = 24;
const MOST_CAPACITIES = 6;

/** Explains only what the scene shows. Its top is at y = 0. */
export function drawLegend(
  scene: Scene,
  { trace, omissions = [] }: MapSubject,
): { markup: Markup[]; height: number } {
  const groups = {
    ...(trace ? { Trace: traceEntries() } : { Utilisation: utilizationEntries(scene.links) }),
    Capacity: capacityEntries(scene.links),
    Symbols: symbolEntries(scene),
  };
  const markup: Markup[] = [];
  let y = 0;
  for (const [heading, entries] of Object.entries(groups)) {
    if (entries.length === 0) continue;
    y += ROW_HEIGHT;
    markup.push(caption({ x: MARGIN, y }, heading, { fill: COLOUR.ink, 'font-weight': 600 }));
    let x = MARGIN + HEADING_WIDTH;
    for (const { label, symbol } of entries) {
      const width = Math.max(112, SYMBOL_WIDTH + textWidth(label, FONT_SIZE) + 20);
      if (x + width > scene.size.x) [x, y] = [MARGIN + HEADING_WIDTH, y + ROW_HEIGHT];
      markup.push(symbol({ x: x + SYMBOL_WIDTH / 2, y }));
      markup.push(caption({ x: x + SYMBOL_WIDTH + 7, y }, label, { fill: COLOUR.muted }));
      x += width;
    }
  }
  const notes = trace ? traceNotes(trace, scene.links) : [linkNote(scene)];
  for (const note of [...notes, ...omissions, positionNote(scene)]) {
    if (!note) continue;
    const text = shorten(note, FONT_SIZE, scene.size.x - MARGIN);
    markup.push(caption({ x: MARGIN, y: (y += ROW_HEIGHT) }, text, { fill: COLOUR.muted }));
  }
  return { markup, height: y + MARGIN };
}

function caption({ x, y }: Point, text: string, look: Record<string, string | number>): Markup {
  return element('text', { x, y: y + 0.35 * FONT_SIZE, 'font-size': FONT_SIZE, ...look }, text);
}

function lineEntry(label: string, stroke: Record<string, string | number>): Entry {
  const half = SYMBOL_WIDTH / 2;
  return {
    label,
    symbol: ({ x, y }) =>
      element('path', { d: linePath({ x: x - half, y }, { x: x + half, y }), ...stroke }),
  };
}

function colourEntry({ label, colour }: { label: string; colour: string }): Entry {
  return lineEntry(label, { stroke: colour, 'stroke-width': 8 });
}

function utilizationEntries(links: readonly SceneLink[]): Entry[] {
  const hasOverload = links.some(({ utilization }) => isOverloaded(utilization ?? 0));
  return [...UTILIZATION_BANDS, ...(hasOverload ? [OVERLOAD_BAND] : [])].map(colourEntry);
}

function traceEntries(): Entry[] {
  return [
    colourEntry({ label: 'Traced', colour: COLOUR.traced }),
    colourEntry({ label: 'Other link', colour: COLOUR.untraced }),
    { label: 'End of the traffic', symbol: (at) => tracedEndSymbol(at, 0) },
  ];
}

/** The smallest, the largest, and an even choice between. */
function capacityEntries(links: readonly SceneLink[]): Entry[] {
  const widths = new Map(links.map(({ capacityMbps, width }) => [capacityMbps, width]));
  const all = [...widths].sort(([left], [right]) => left - right);
  const count = Math.min(all.length, MOST_CAPACITIES);
  return Array.from({ length: count }, (_, at) => {
    const [mbps, width] = all[Math.round((at * (all.length - 1)) / Math.max(1, count - 1))];
    return lineEntry(rate(mbps), { stroke: COLOUR.muted, 'stroke-width': width });
  });
}

function symbolEntries({ stations, spans, links }: Scene): Entry[] {
  const roles = { ROUTER: 'Router', ACCESS: 'Access node', FIBRE: 'Station' } as const;
  const sample = {
    width: 4,
    colour: bandOf(0.5).colour,
    dead: false,
    kind: 'BACKBONE',
  } as const;
  const entries: (Entry | false)[] = [
    ...(['ROUTER', 'ACCESS', 'FIBRE'] as const).map(
      (role) =>
        stations.some((station) => station.role === role) && {
          label: roles[role],
          symbol: (at: Point) => stationSymbol(at, role),
        },
    ),
    lineEntry('Fibre', { stroke: COLOUR.fibre, 'stroke-width': 4 }),
    links.length > 0 && {
      label: 'End of a link',
      symbol: ({ x, y }) => element('circle', { cx: x, cy: y, r: 4, fill: COLOUR.muted }),
    },
    links.some(({ kind }) => kind === 'ACCESS') &&
      lineEntry('Access link', linkStroke({ ...sample, kind: 'ACCESS' })),
    [...spans, ...stations].some(({ dead }) => dead) && { label: 'Failure', symbol: failureSymbol },
    links.some(({ dead }) => dead) && lineEntry('Link down', linkStroke({ ...sample, dead: true })),
  ];
  return entries.filter((entry) => entry !== false);
}

function linkNote({ links }: Scene): string {
  const labelled = [
    links.some(({ label, metric }) => label && label !== String(metric)) && 'members × technology',
    links.some(({ metric }) => metric) && 'the IGP metric',
  ].filter(Boolean);
  return [
    labelled.length > 0 && `Labels give ${labelled.join(', then ')}.`,
    links.some(({ directions }) => directions) && 'Utilisation is that of the busier direction.',
  ]
    .filter(Boolean)
    .join(' ');
}

function positionNote({ stations }: Scene): string | null {
  const count = stations.filter(({ computed }) => computed).length;
  if (count === 0) return null;
  return `Positions worked out from the spans: ${count} of ${stations.length} stations.`;
}
