import { select } from 'd3-selection';
import {
  zoom,
  zoomIdentity,
  type D3ZoomEvent,
  type ZoomBehavior,
  type ZoomTransform,
} from 'd3-zoom';
import { useEffect, useMemo, useState, type KeyboardEvent } from 'react';
import { boxAround, grown, type Box, type Point } from '../../display/map/geometry.js';
import type { Size } from '../ui/useSize.js';
import { typicalSpan, type Fibre } from './fibre.js';
import { project, type Projection } from './projectMap.js';

/** What is drawn. During a gesture it waits, and the camera's `transform` moves and stretches it. */
export interface View {
  readonly projection: Projection;
  /** The part that is on the screen, in the projection's pixels. */
  readonly area: Box;
}

interface Camera extends View {
  readonly viewBox: string;
  readonly transform: string;
  readonly zoomBy: (factor: number) => void;
  readonly reset: () => void;
  /** Brings points of the layout to the middle, with their surroundings. */
  readonly show: (points: readonly Point[]) => void;
  readonly onKeyDown: (event: KeyboardEvent) => void;
}

export const ZOOM_STEP = 1.5;
const MOST_ZOOM = 200;
const PAN_STEP = 60;
const PADDING = { x: 70, y: 44 };
const DRAG_THRESHOLD = 4;
const REST_MS = 90;
/** How much surrounds what is shown, in typical spans. */
const SURROUNDINGS = 3;

type Zoom = ZoomBehavior<SVGSVGElement, unknown>;

/** Pans and zooms by drag, wheel, pinch and keyboard. The origin is the middle, so a view outlasts a resize. */
export function useCamera(svg: SVGSVGElement | null, fibre: Fibre, size: Size): Camera {
  const { width, height } = size;
  const [now, setNow] = useState(zoomIdentity);
  const [resting, setResting] = useState(zoomIdentity);
  const [behaviour] = useState<Zoom>(() =>
    zoom<SVGSVGElement, unknown>()
      .scaleExtent([0.5, MOST_ZOOM])
      .clickDistance(DRAG_THRESHOLD)
      .on('zoom', ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => setNow(transform)),
  );
  useEffect(() => {
    if (!svg) return;
    // Two clicks on a span cut it and mend it.
    select(svg).call(behaviour).on('dblclick.zoom', null);
    return () => void select(svg).on('.zoom', null);
  }, [svg, behaviour]);
  useEffect(() => {
    const timer = setTimeout(() => setResting(now), REST_MS);
    return () => clearTimeout(timer);
  }, [now]);

  const whole = useMemo(
    () => fit(boxAround(pointsIn(fibre)), { width, height }),
    [fibre, width, height],
  );
  const { k, x, y } = resting;
  const projection = useMemo(() => ({ ...whole, scale: whole.scale * k }), [whole, k]);
  const area = useMemo(
    () => ({
      minX: -width / 2 - x,
      maxX: width / 2 - x,
      minY: -height / 2 - y,
      maxY: height / 2 - y,
    }),
    [width, height, x, y],
  );

  const moveTo = (transform: ZoomTransform): void => behaviour.transform(select(svg!), transform);
  const zoomBy = (factor: number): void => behaviour.scaleBy(select(svg!), factor);
  const panBy = (right: number, down: number): void =>
    behaviour.translateBy(select(svg!), right / now.k, down / now.k);
  const keys: Record<string, (() => void) | undefined> = {
    ArrowLeft: () => panBy(PAN_STEP, 0),
    ArrowRight: () => panBy(-PAN_STEP, 0),
    ArrowUp: () => panBy(0, PAN_STEP),
    ArrowDown: () => panBy(0, -PAN_STEP),
    '+': () => zoomBy(ZOOM_STEP),
    '=': () => zoomBy(ZOOM_STEP),
    '-': () => zoomBy(1 / ZOOM_STEP),
    '0': () => moveTo(zoomIdentity),
  };
  return {
    projection,
    area,
    viewBox: [-width / 2, -height / 2, width, height].join(' '),
    transform: `translate(${now.x} ${now.y}) scale(${now.k / k})`,
    zoomBy,
    reset: () => moveTo(zoomIdentity),
    show(points) {
      const near = fit(grown(boxAround(points), SURROUNDINGS * typicalSpan(fibre)), size);
      const factor = Math.min(MOST_ZOOM, near.scale / whole.scale);
      const middle = project(whole, near.centre);
      moveTo(
        factor > 1 ? zoomIdentity.scale(factor).translate(-middle.x, -middle.y) : zoomIdentity,
      );
    },
    onKeyDown(event) {
      const move = keys[event.key];
      if (!move || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      move();
    },
  };
}

function pointsIn({ stations, spans }: Fibre): Point[] {
  return [...stations.values(), ...[...spans.values()].flatMap(({ route }) => route ?? [])];
}

function fit({ minX, minY, maxX, maxY }: Box, { width, height }: Size): Projection {
  const room = (pixels: number, padding: number): number =>
    Math.max(pixels - 2 * padding, 0.75 * pixels, 1);
  const unitsPerPixel = Math.max(
    (maxX - minX) / room(width, PADDING.x),
    (maxY - minY) / room(height, PADDING.y),
  );
  return {
    centre: { x: (minX + maxX) / 2, y: (minY + maxY) / 2 },
    scale: 1 / (unitsPerPixel || 1),
  };
}
