import { useRef, useState, type ReactNode } from 'react';
import { Empty } from '../ui/states.js';
import { useSize, type Size } from '../ui/useSize.js';
import { MapLayers, type MapContent } from './mapLayers.js';
import type { Swatch } from './palette.js';
import { useCamera, ZOOM_STEP } from './useCamera.js';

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
  const svg = useRef<SVGSVGElement>(null);
  const { scale, transform, handlers, zoomBy, reset } = useCamera(svg, content.fibre, size);
  return (
    <>
      <svg
        ref={svg}
        role="group"
        aria-label="Map. Arrow keys pan, plus and minus zoom, and 0 shows all."
        tabIndex={0}
        {...handlers}
      >
        <g transform={transform}>
          <MapLayers content={content} scale={scale} />
        </g>
      </svg>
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

export function Swatches({ of }: { of: readonly Swatch[] }): ReactNode {
  return of.map(({ label, colour, dashed }) => (
    <span key={label} className="swatch">
      <i style={{ borderColor: colour, borderTopStyle: dashed ? 'dotted' : 'solid' }} />
      {label}
    </span>
  ));
}
