import { crosses, type Label } from './fitLabels.js';
import type { SpanTrace, Strip } from './traceMap.js';

export interface LinkLabel extends Strip {
  readonly text: string;
}

/** In pixels: a generous size for a letter, and what the stations at both ends need. */
const LETTER = { width: 6, height: 12 };
const CLEARANCE = 60;

/**
 * Each beside the longest span that its link has to itself: on a shared one it could be any link's.
 * A label gives way to the stations' `names`, and appears when the user zooms in.
 */
export function labelLinks(
  links: readonly { caption?: string; path: readonly string[] }[],
  spans: readonly SpanTrace[],
  names: readonly Label[],
): LinkLabel[] {
  const riders = new Map<string, number>();
  for (const key of links.flatMap(({ path }) => path)) riders.set(key, (riders.get(key) ?? 0) + 1);
  const longestFirst = spans
    .filter(({ span }) => riders.get(span.key) === 1)
    .sort((a, b) => b.length - a.length);
  return links.flatMap(({ caption: text, path }) => {
    const trace = text && longestFirst.find(({ span }) => path.includes(span.key));
    if (!trace) return [];
    const label = above(trace, text);
    const hasRoom = label.length + CLEARANCE <= trace.length;
    return hasRoom && !names.some(({ box }) => crosses(label, box)) ? label : [];
  });
}

function above(span: Strip, text: string): LinkLabel {
  // Within a quarter turn, so that no text is upside down.
  const angle = Math.atan(Math.tan(span.angle));
  const gap = (span.width + LETTER.height) / 2 + 2;
  const [x, y] = span.middle;
  return {
    text,
    middle: [x + gap * Math.sin(angle), y - gap * Math.cos(angle)],
    angle,
    length: LETTER.width * text.length,
    width: LETTER.height,
  };
}
