import { memo, useMemo, type ReactNode } from 'react';
import { distance } from '../../display/figures.js';
import { lengthOf, middleOf, pointsOf } from '../../display/map/line.js';
import { endsOf, roundedPath } from '../../display/map/linkLines.js';
import { linePath } from '../../display/map/pathData.js';
import { useAddress } from '../ui/address.js';
import { Arrows } from './arrows.js';
import { spanName } from './fibre.js';
import { Labels } from './labels.js';
import { Land } from './land.js';
import type { MapContent } from './mapContent.js';
import { projectMap, type ProjectedMap } from './projectMap.js';
import type { View } from './useCamera.js';
import { NOTHING_MARKED, NOTHING_PICKED, useMarks } from './useMarks.js';

interface LayerProps {
  readonly content: MapContent;
  readonly projected: ProjectedMap;
}

/** A shorter span's handle shows only under the pointer, until the user zooms in. */
const SHORTEST_WITH_HANDLE = 36;

/** A gesture only moves these layers. They are drawn again when it ends, or for new content. */
export const MapLayers = memo(function MapLayers(props: View & { content: MapContent }): ReactNode {
  const { content, projection, area } = props;
  const { fibre, links } = content;
  const projected = useMemo(() => projectMap(fibre, links, projection), [fibre, links, projection]);
  const marks = useMarks();
  return (
    <>
      {fibre.isGeographic && <Land projection={projection} area={area} />}
      <Spans content={content} projected={projected} />
      <Links content={content} projected={projected} />
      <Stations content={content} projected={projected} />
      <CutHandles content={content} projected={projected} />
      <Labels content={content} projected={projected} marks={marks} area={area} />
      <Arrows links={links} lines={projected.links} />
    </>
  );
});

function classes(names: Record<string, unknown>): string {
  return Object.keys(names)
    .filter((name) => names[name])
    .join(' ');
}

function Spans({
  content: { fibre, failedSpans, onCut, canMark },
  projected,
}: LayerProps): ReactNode {
  const { go } = useAddress();
  const { spans: marked } = useMarks();
  return (
    <g className={classes({ fibre: true, cuttable: onCut, selectable: canMark })}>
      {[...projected.spans].map(([key, band]) => {
        const { name, lengthKm } = fibre.spans.get(key)!;
        const d = linePath(band.from, ...pointsOf(band).slice(1));
        return (
          <g
            key={key}
            className={classes({
              span: true,
              failed: failedSpans?.includes(key),
              marked: marked.includes(key),
            })}
            onClick={() => (canMark ? go({ ...NOTHING_MARKED, span: key }) : onCut?.(key))}
          >
            <title>{`${name}, ${distance(lengthKm)} of fibre`}</title>
            <path className="reach" d={d} strokeWidth={band.width + 14} />
            <path d={d} strokeWidth={band.width + 1} />
          </g>
        );
      })}
    </g>
  );
}

/** A click puts a `link` in the address, or takes it out. */
function Links({ content: { links }, projected }: LayerProps): ReactNode {
  const { get, go } = useAddress();
  const isAnyFaded = links.some(({ faded }) => faded);
  return (
    <g className="links selectable">
      {links.map(({ key, title, colour, reverseColour, dashed, faded }, at) => {
        const line = projected.links[at];
        if (!line) return null;
        const { route } = line;
        const width = line.width + (isAnyFaded && !faded ? 2 : 0);
        const d = roundedPath(route);
        const reverse = { color: reverseColour };
        return (
          <g
            key={at}
            className={classes({ link: true, faded })}
            style={{ color: colour }}
            onClick={() => go({ ...NOTHING_PICKED, link: key === get('link') ? null : key })}
          >
            <title>{title}</title>
            <path className="reach" d={d} strokeWidth={width + 2} />
            <path className={classes({ line: true, dashed })} d={d} strokeWidth={width} />
            {reverseColour && (
              <path
                className="line reverse"
                style={reverse}
                d={d}
                pathLength={2}
                strokeWidth={width}
              />
            )}
            {endsOf(route).map(({ x, y }, end) => (
              <circle
                key={end}
                style={end === 1 ? reverse : undefined}
                cx={x}
                cy={y}
                r={width / 2 + 1.8}
              />
            ))}
          </g>
        );
      })}
    </g>
  );
}

function Stations({ content, projected }: LayerProps): ReactNode {
  const {
    fibre,
    majorStations,
    failedStations = [],
    failedNodes = [],
    onRouter,
    canMark,
  } = content;
  const { go } = useAddress();
  const { stations: marked } = useMarks();
  const withFailedNode = failedNodes.map((node) => fibre.stationOf.get(node));
  const isLarge = (key: string): boolean => majorStations.has(key) || failedStations.includes(key);
  const sites = [...projected.stations.values()].sort(
    (a, b) => Number(isLarge(a.key)) - Number(isLarge(b.key)),
  );
  const click = (key: string): void => {
    if (canMark) go({ ...NOTHING_MARKED, station: key });
    else if (majorStations.has(key)) onRouter?.(key);
  };
  return (
    <g className={classes({ stations: true, cuttable: onRouter, selectable: canMark })}>
      {sites.map(({ key, x, y }) => {
        const failed = failedStations.includes(key);
        const look = {
          failed,
          major: !failed && majorStations.has(key),
          'failed-node': !failed && withFailedNode.includes(key),
        };
        return (
          <g
            key={key}
            className={classes({ ...look, marked: marked.includes(key) })}
            transform={`translate(${x} ${y})`}
            onClick={() => click(key)}
          >
            <title>{fibre.stations.get(key)!.name}</title>
            {(canMark || marked.includes(key)) && (
              <circle className="reach" r={marked.includes(key) ? 14 : 7} />
            )}
            <circle r={isLarge(key) ? 5.5 : 2.2} />
          </g>
        );
      })}
    </g>
  );
}

/** They lie above the links, so that every span can be cut however many cover it. */
function CutHandles({ content: { fibre, failedSpans, onCut }, projected }: LayerProps): ReactNode {
  const { spans: marked } = useMarks();
  if (!onCut) return null;
  return [...projected.spans].map(([key, band]) => {
    const { x, y } = middleOf(band);
    const isCut = failedSpans?.includes(key) ?? false;
    const isShort = lengthOf(band) < SHORTEST_WITH_HANDLE;
    return (
      <g
        key={key}
        className={classes({ 'cut-handle': true, short: isShort, marked: marked.includes(key) })}
        transform={`translate(${x} ${y})`}
        role="button"
        tabIndex={0}
        aria-pressed={isCut}
        onClick={() => onCut(key)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' && event.key !== ' ') return;
          event.preventDefault();
          onCut(key);
        }}
      >
        <title>{`Cut ${spanName(fibre, key)}`}</title>
        <circle r={isCut ? 9 : isShort ? 4.5 : 6.5} />
        <path d="M-2.7-2.7 2.7 2.7M-2.7 2.7 2.7-2.7" />
      </g>
    );
  });
}
