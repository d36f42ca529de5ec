import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Point } from '../../display/map/geometry.js';
import { pointsOf } from '../../display/map/line.js';
import { useAddress } from '../ui/address.js';
import { Empty } from '../ui/states.js';
import { useSize, type Size } from '../ui/useSize.js';
import { courseOf } from './fibre.js';
import type { MapContent } from './mapContent.js';
import { MapLayers } from './mapLayers.js';
import { MapSearch, type Place } from './mapSearch.js';
import { useCamera, ZOOM_STEP } from './useCamera.js';
import { NOTHING_PICKED, useMarks, type Marks } from './useMarks.js';

export function NetworkMap({ legend, ...content }: MapContent & { legend: ReactNode }): ReactNode {
  const [measure, size] = useSize();
  const [shown, setShown] = useState({ Fibre: true, Links: true, Names: true });
  const layers = (['Fibre', 'Links', 'Names'] as const).filter(
    (layer) => layer !== 'Links' || content.links.length > 0,
  );
  const hidden = layers
    .filter((layer) => !shown[layer])
    .map((layer) => `without-${layer.toLowerCase()}`);
  return (
    <figure className={['card', 'map', ...hidden].join(' ')}>
      <div className="canvas" ref={measure}>
        {content.fibre.stations.size === 0 ? (
          <Empty title="No stations yet">Upload a file to give this network its fibre.</Empty>
        ) : (
          size && <Viewport content={content} size={size} />
        )}
        <div className="layers" role="group" aria-label="Layers">
          {layers.map((layer) => (
            <label key={layer}>
              <input
                type="checkbox"
                checked={shown[layer]}
                onChange={() => setShown({ ...shown, [layer]: !shown[layer] })}
              />
              {layer}
            </label>
          ))}
        </div>
      </div>
      <figcaption className="legend">{legend}</figcaption>
    </figure>
  );
}

function Viewport({ content, size }: { content: MapContent; size: Size }): ReactNode {
  const [svg, setSvg] = useState<SVGSVGElement | null>(null);
  const camera = useCamera(svg, content.fibre, size);
  const { zoomBy, reset } = camera;
  const { get, go } = useAddress();
  const show = (marks: Marks, link?: string | null): void => {
    const points = pointsAt(content, marks, link);
    if (points.length > 0) camera.show(points);
  };
  const find = ({ station, span, link }: Place): void => {
    go({ ...NOTHING_PICKED, station: station ?? null, span: span ?? null, link: link ?? null });
    show({ stations: station ? [station] : [], spans: span ? [span] : [] }, link);
  };
  // A link from a table opens at its place. Later clicks leave the camera where it is.
  const marks = useMarks();
  const isOpened = useRef(false);
  useEffect(() => {
    if (!svg || isOpened.current) return;
    isOpened.current = true;
    show(marks, get('link'));
  });
  return (
    <>
      <svg
        ref={setSvg}
        role="group"
        aria-label="Map. Arrow keys pan, plus and minus zoom, and 0 shows all."
        tabIndex={0}
        viewBox={camera.viewBox}
        onKeyDown={camera.onKeyDown}
      >
        <g transform={camera.transform}>
          <MapLayers content={content} projection={camera.projection} area={camera.area} />
        </g>
      </svg>
      <MapSearch content={content} onFind={find} />
      <div className="zoom">
        <button aria-label="Zoom in" onClick={() => zoomBy(ZOOM_STEP)}>
          +
        </button>
        <button aria-label="Zoom out" onClick={() => zoomBy(1 / ZOOM_STEP)}>
          −
        </button>
        <button onClick={reset}>Fit</button>
      </div>
    </>
  );
}

function pointsAt({ fibre, links }: MapContent, marks: Marks, link?: string | null): Point[] {
  const picked = links.find(({ key }) => key === link);
  const stations = picked ? [...marks.stations, picked.start] : marks.stations;
  const spans = [...marks.spans, ...(picked?.path ?? [])].flatMap(
    (key) => fibre.spans.get(key) ?? [],
  );
  return [
    ...stations.flatMap((key) => fibre.stations.get(key) ?? []),
    ...spans.flatMap((span) => pointsOf(courseOf(fibre, span))),
  ];
}
