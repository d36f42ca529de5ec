import type { Station } from './loadFibre.js';
import type { SpanTrace } from './traceMap.js';

export interface Label {
  readonly key: string;
  readonly text: string;
  readonly major: boolean;
  /** Its centre. */
  readonly x: number;
  readonly y: number;
}

type Box = readonly [x: number, y: number, halfWidth: number, halfHeight: number];

/** As map.css sets them. */
const FONTS = { major: '600 12px system-ui, sans-serif', minor: '10px system-ui, sans-serif' };
const LONGEST = 28;
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const ruler = document.createElement('canvas').getContext('2d')!;

/** Names the major stations first. A name that has no room appears when the user zooms in. */
export function fitLabels(
  stations: readonly Station[],
  major: ReadonlySet<string>,
  spans: readonly SpanTrace[],
  scale: number,
): Label[] {
  const ordered = stations.toSorted((a, b) => Number(major.has(b.key)) - Number(major.has(a.key)));
  const markers = ordered.map(({ key, x, y }): Box => {
    const radius = major.has(key) ? 6 : 2;
    return [scale * x, scale * y, radius, radius];
  });
  const taken = [...markers];
  return ordered.flatMap(({ key, name }, at) => {
    const isMajor = major.has(key);
    const text = name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name;
    ruler.font = isMajor ? FONTS.major : FONTS.minor;
    const half = ruler.measureText(text).width / 2 + 1;
    const [x, y, radius] = markers[at];
    const near = spans.filter(
      ({ middle, length }) => Math.hypot(middle[0] - x, middle[1] - y) < length / 2 + 2 * half + 30,
    );
    const [best] = SIDES.map(([right, down]): Box => {
      const gap = (radius + 5) / Math.hypot(right, down);
      return [x + right * (gap + half), y + down * (gap + 6), half, 6];
    })
      .filter((box) => !taken.some((other) => overlap(box, other)))
      .map((box) => ({
        box,
        covered: near.reduce((total, span) => total + (crosses(span, box) ? span.width : 0), 0),
      }))
      .sort((a, b) => a.covered - b.covered);
    if (!best || (best.covered > 0 && !isMajor)) return [];
    taken.push(best.box);
    return { key, text, major: isMajor, x: best.box[0], y: best.box[1] };
  });
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];
}

/** They cross unless an axis or the span's normal separates them. */
function crosses({ middle, angle, length, width }: SpanTrace, box: Box): boolean {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const around: Box = [
    ...middle,
    (Math.abs(cos) * length + width) / 2,
    (Math.abs(sin) * length + width) / 2,
  ];
  const aside = Math.abs((box[1] - middle[1]) * cos - (box[0] - middle[0]) * sin);
  return (
    overlap(box, around) && aside < width / 2 + box[2] * Math.abs(sin) + box[3] * Math.abs(cos) - 1
  );
}
