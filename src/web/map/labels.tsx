import type { ReactNode } from 'react';
import { holds, type Box } from '../../display/map/geometry.js';
import { middleOf } from '../../display/map/line.js';
import { linkLabel } from '../../display/map/linkLines.js';
import { linePath } from '../../display/map/pathData.js';
import { placeLabels, WIDEST_LABEL, type LabelRequest } from '../../display/map/placeLabels.js';
import { shorten } from '../../display/map/textWidth.js';
import type { MapContent } from './mapContent.js';
import type { ProjectedMap } from './projectMap.js';
import type { Marks } from './useMarks.js';

const MAJOR = { fontSize: 12, radius: 7 };
const MINOR = { fontSize: 10, radius: 3 };
const CUT_WIDTH = 24;

const ruler = document.createElement('canvas').getContext('2d')!;

/** As map.css sets it, with a space to spare. */
function measured(request: LabelRequest): LabelRequest {
  const weight = request.fontSize === MAJOR.fontSize ? 600 : 400;
  ruler.font = `${weight} ${request.fontSize}px ${getComputedStyle(document.body).fontFamily}`;
  return { ...request, width: ruler.measureText(`${request.text} `).width };
}

/** The names in view, and then the links' captions, each where there is room. */
export function Labels(props: {
  content: MapContent;
  projected: ProjectedMap;
  marks: Marks;
  area: Box;
}): ReactNode {
  const { content, projected, marks, area } = props;
  const { fibre, links, majorStations, failedStations = [], failedSpans = [] } = content;
  const inView = [...projected.stations.values()].filter((site) => holds(area, site));
  const names = inView
    .map((site) => {
      const isPointedOut = marks.stations.includes(site.key) || failedStations.includes(site.key);
      const isMajor = isPointedOut || majorStations.has(site.key);
      const look = isMajor ? MAJOR : MINOR;
      const text = shorten(fibre.stations.get(site.key)!.name, look.fontSize, WIDEST_LABEL);
      const rank = Number(isPointedOut) + Number(isMajor);
      return { ...look, at: site, text, important: isMajor, staysNear: !isPointedOut, rank };
    })
    .sort((a, b) => b.rank - a.rank);
  const captions = links.flatMap(({ caption, faded }, at): LabelRequest[] => {
    const line = projected.links[at];
    return caption && line && !faded ? [linkLabel(line, caption, at)] : [];
  });
  const cuts = failedSpans.flatMap((key) => {
    const band = projected.spans.get(key);
    return band ? { from: middleOf(band), to: middleOf(band), width: CUT_WIDTH } : [];
  });
  const labels = placeLabels(
    [...names, ...captions].map(measured),
    [...projected.spans.values(), ...cuts],
    area,
  );
  return (
    <g className="labels">
      {labels.map(
        ({ at, leaderTo }, position) =>
          leaderTo && <path key={position} d={linePath(at, leaderTo)} />,
      )}
      {labels.map(({ box, text, fontSize }, position) => (
        <text
          key={position}
          x={(box.minX + box.maxX) / 2}
          y={(box.minY + box.maxY) / 2}
          fontSize={fontSize}
          className={fontSize === MAJOR.fontSize ? 'major' : undefined}
        >
          {text}
        </text>
      ))}
    </g>
  );
}
