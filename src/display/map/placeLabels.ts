import { along, distanceBetween, holds, type Box, type Point } from './geometry.js';
import type { Band } from './lanes.js';
import { piecesOf } from './line.js';
import { textWidth } from './textWidth.js';

export interface LabelRequest {
  readonly at: Point;
  /** The radius of the marker that it names. */
  readonly radius: number;
  readonly text: string;
  readonly fontSize: number;
  /** Of its text, where that can be measured. */
  readonly width?: number;
  /** It may move far off on a leader line, or cover links, rather than be left out. */
  readonly important: boolean;
  /** It is left out rather than moved off, as on a map that can be zoomed. */
  readonly staysNear?: boolean;
  /** It names a line, and always points at it with a leader. */
  readonly namesLine?: boolean;
}

export interface PlacedLabel extends LabelRequest {
  readonly box: Box;
  /** Where a line from the marker should end, if the label is too far off to go without. */
  readonly leaderTo: Point | null;
}

/** In pixels. A longer text is shortened. */
export const WIDEST_LABEL = 170;

const CELL = 2;
const [FREE, LINE, TAKEN] = [0, 1, 2];
const DIRECTIONS = 16;
const NEAR_GAPS = [3, 8, 16];
const FAR_GAPS = [...NEAR_GAPS, 26, 38, 52];
const LONGEST_GAP_WITHOUT_LEADER = 8;
/** Covering one cell of a line is as bad as moving this many pixels further off. */
const LINE_PENALTY = 3;

/**
 * Places labels in the given order, each in the best room that is left. No label covers another
 * label or a marker, or leaves `area`: one that finds no room is left out.
 */
export function placeLabels(
  requests: readonly LabelRequest[],
  lines: readonly Band[],
  area: Box,
): PlacedLabel[] {
  const ground = new Ground(area);
  for (const line of lines) ground.markLine(line);
  for (const { at, radius } of requests) ground.mark(squareAround(at, radius * 0.8), TAKEN);
  return requests.flatMap((request) => {
    const best = holds(area, request.at) && bestPlace(request, ground);
    if (!best) return [];
    ground.mark(best.box, TAKEN);
    if (best.leaderTo) ground.markLine({ from: request.at, to: best.leaderTo, width: CELL });
    return best;
  });
}

function bestPlace(request: LabelRequest, ground: Ground): PlacedLabel | undefined {
  const { at, radius, text, fontSize, important, staysNear } = request;
  const gaps = (important ? FAR_GAPS : NEAR_GAPS).filter(
    (gap) => !staysNear || gap <= LONGEST_GAP_WITHOUT_LEADER,
  );
  const [halfWidth, halfHeight] = [(request.width ?? textWidth(text, fontSize)) / 2, fontSize / 2];
  let best: PlacedLabel | undefined;
  let leastCost = important ? Infinity : 2 * NEAR_GAPS.at(-1)!;
  for (const gap of gaps) {
    for (let turn = 0; turn < DIRECTIONS && gap < leastCost; turn++) {
      const angle = (2 * Math.PI * turn) / DIRECTIONS;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const touch = { x: at.x + (radius + gap) * cos, y: at.y + (radius + gap) * sin };
      const x = touch.x + halfWidth * Math.max(-1, Math.min(1, 1.5 * cos));
      const y = touch.y + halfHeight * Math.max(-1, Math.min(1, 1.5 * sin));
      const box = {
        minX: x - halfWidth,
        maxX: x + halfWidth,
        minY: y - halfHeight,
        maxY: y + halfHeight,
      };
      const cost = gap + (turn % 4 === 0 ? 0 : 2) + LINE_PENALTY * ground.linesUnder(box);
      if (cost >= leastCost) continue;
      leastCost = cost;
      const hasLeader = request.namesLine || gap > LONGEST_GAP_WITHOUT_LEADER;
      best = { ...request, box, leaderTo: hasLeader ? touch : null };
    }
  }
  return best;
}

function squareAround({ x, y }: Point, half: number): Box {
  return { minX: x - half, minY: y - half, maxX: x + half, maxY: y + half };
}

/** A coarse picture of what has been drawn. */
class Ground {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly area: Box) {
    this.columns = cellOf(area.maxX) - cellOf(area.minX) + 1;
    const rows = cellOf(area.maxY) - cellOf(area.minY) + 1;
    this.cells = new Uint8Array(this.columns * rows).fill(FREE);
  }

  mark(box: Box, use: number): void {
    this.visit(box, (cell) => (this.cells[cell] = Math.max(this.cells[cell], use)));
  }

  markLine(band: Band): void {
    const { minX, minY, maxX, maxY } = this.area;
    const step = Math.max(CELL, band.width / 4);
    for (const { from, to } of piecesOf(band)) {
      for (let ahead = distanceBetween(from, to); ahead >= 0; ahead -= step) {
        const at = along(from, to, ahead);
        this.mark(squareAround(at, band.width * 0.4), LINE);
        // On a map that is zoomed in, most of a line is far outside the area.
        const outside = Math.max(minX - at.x, at.x - maxX, minY - at.y, at.y - maxY);
        ahead -= Math.max(0, outside - band.width - step);
      }
    }
  }

  /** How many cells of lines the box covers. Infinity if it is off the map or covers anything else. */
  linesUnder(box: Box): number {
    const corners = [
      { x: box.minX, y: box.minY },
      { x: box.maxX, y: box.maxY },
    ];
    if (!corners.every((corner) => holds(this.area, corner))) return Infinity;
    let count = 0;
    this.visit(box, (cell) => (count += this.cells[cell] === TAKEN ? Infinity : this.cells[cell]));
    return count;
  }

  private visit(box: Box, each: (cell: number) => void): void {
    const { minX, minY, maxX, maxY } = this.area;
    const columnOf = (x: number): number => cellOf(x) - cellOf(minX);
    const rowOf = (y: number): number => cellOf(y) - cellOf(minY);
    const [left, right] = [columnOf(Math.max(box.minX, minX)), columnOf(Math.min(box.maxX, maxX))];
    const bottom = rowOf(Math.min(box.maxY, maxY));
    for (let row = rowOf(Math.max(box.minY, minY)); row <= bottom; row++) {
      for (let column = left; column <= right; column++) each(row * this.columns + column);
    }
  }
}

function cellOf(pixels: number): number {
  return Math.floor(pixels / CELL);
}
