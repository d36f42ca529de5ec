/** Coastlines and borders from Natural Earth's 1:50 million countries, which the viewer serves itself. */
import { geoMercator, geoPath, type GeoPermissibleObjects } from 'd3-geo';
import { memo, type ReactNode } from 'react';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';
import { grown, LAYOUT_RADIUS_KM } from '../../display/map/geometry.js';
import { useLoader } from '../client/remote.js';
import type { View } from './useCamera.js';

interface Atlas {
  readonly land: GeoPermissibleObjects;
  readonly borders: GeoPermissibleObjects;
}

/** In pixels for each km of the layout. Closer than this, the coast would be off by a town's width. */
const CLOSEST_SCALE = 5;
/** So much is drawn beyond the screen, for a drag to bring in. */
const MARGIN = 400;

let atlas: Promise<Atlas> | undefined;

async function fetchAtlas(): Promise<Atlas> {
  const world = (await (await fetch(atlasUrl)).json()) as Topology<
    Record<'land' | 'countries', GeometryCollection>
  >;
  return {
    land: feature(world, world.objects.land),
    borders: mesh(world, world.objects.countries, (one, other) => one !== other),
  };
}

function loadAtlas(): Promise<Atlas> {
  atlas ??= fetchAtlas();
  // The map does without it, and the next one tries again.
  atlas.catch(() => (atlas = undefined));
  return atlas;
}

export const Land = memo(function Land({ projection: { centre, scale }, area }: View): ReactNode {
  const { data } = useLoader(loadAtlas);
  if (!data || scale > CLOSEST_SCALE) return null;
  const { minX, minY, maxX, maxY } = grown(area, MARGIN);
  const draw = geoPath(
    geoMercator()
      .rotate([(-180 * centre.x) / (Math.PI * LAYOUT_RADIUS_KM), 0])
      .scale(scale * LAYOUT_RADIUS_KM)
      .translate([0, -scale * centre.y])
      .clipExtent([
        [minX, minY],
        [maxX, maxY],
      ])
      .precision(0),
  ).digits(1);
  return (
    <g className="earth">
      <rect x={minX} y={minY} width={maxX - minX} height={maxY - minY} />
      <path className="land" d={draw(data.land) ?? ''} />
      <path className="borders" d={draw(data.borders) ?? ''} />
    </g>
  );
});
