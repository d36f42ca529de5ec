import type { ReactNode } from 'react';
import { distanceBetween, type Point } from '../../display/map/geometry.js';
import { after, fromShare, reversed, type Line } from '../../display/map/line.js';
import { longestOf } from '../../display/map/linkLines.js';
import { rounded } from '../../display/map/pathData.js';
import { textWidth } from '../../display/map/textWidth.js';
import type { MapLink } from './mapContent.js';
import type { ProjectedMap } from './projectMap.js';

/** How far along a lane, best first. The middle is the cut handle's. */
const PLACES = [0.35, 0.65, 0.2, 0.8];
/** In pixels. */
const FONT_SIZE = 11;
const CLEARANCE = 44;
/** A line heads to its point this far on, whatever bends lie between. */
const CHORD = 12;

interface Heading {
  readonly at: Point;
  readonly angle: number;
}

function headingAt(line: Line, share: number): Heading {
  const rest = fromShare(line, share);
  const [at, next] = [rest.from, after(rest, CHORD).from];
  return { at, angle: Math.atan2(next.y - at.y, next.x - at.x) };
}

/** Tags on links, each pointed in its direction. */
export function Arrows(props: {
  links: readonly Pick<MapLink, 'arrows'>[];
  lines: ProjectedMap['links'];
}): ReactNode {
  const placed: (Heading & { text: string })[] = [];
  for (const [position, { arrows = [] }] of props.links.entries()) {
    const line = props.lines[position];
    if (!line) continue;
    for (const { text, isForward } of arrows) {
      const lane = longestOf(line.route);
      const places = PLACES.map((share) => headingAt(isForward ? lane : reversed(lane), share));
      const free = places.find(({ at }) =>
        placed.every((other) => distanceBetween(at, other.at) >= CLEARANCE),
      );
      placed.push({ ...(free ?? places[0]), text });
    }
  }
  return (
    <g className="arrows">
      {placed.map(({ at, angle, text }, position) => {
        const half = textWidth(text, FONT_SIZE) / 2 + 4;
        return (
          <g
            key={position}
            transform={`translate(${rounded(at.x)},${rounded(at.y)}) rotate(${rounded((180 * angle) / Math.PI)})`}
          >
            <path d={`M${-half},-8H${half}l8,8l-8,8H${-half}z`} />
            <text transform={Math.cos(angle) < 0 ? 'rotate(180)' : undefined}>{text}</text>
          </g>
        );
      })}
    </g>
  );
}
