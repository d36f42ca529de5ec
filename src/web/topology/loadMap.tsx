import type { ReactNode } from 'react';
import { percent } from '../../display/figures.js';
import type { TracedDirectionFragment } from '../generated/graphql.js';
import type { Fibre } from '../map/fibre.js';
import type { MapLink } from '../map/mapContent.js';
import { NetworkMap } from '../map/networkMap.js';
import { DOWN, LOAD_SWATCHES, loadColour, OVERLOADED, UP } from '../map/palette.js';
import { Swatches } from '../map/swatches.js';
import { useAddress } from '../ui/address.js';
import { directionsOf, type Loads } from './directions.js';
import { useScenario, type Failure } from './scenarios.js';
import { toMapLink, type NamedLink, type Topology } from './topology.js';

/** A link that is `up` has no known load. */
export type LinkState = Loads | 'up' | 'down';

interface LoadMapProps<Each extends NamedLink> {
  readonly topology: Topology<Each>;
  readonly stateOf: (link: Each) => LinkState;
  readonly failure?: Failure | null;
  /** The links to pick out, in place of the one in the address. */
  readonly traced?: ReadonlySet<string> | null;
  /** A traffic row's shares, whose links are picked out before any others. */
  readonly hops?: TracedDirectionFragment['hops'];
}

/** Links in the colours of their loads. A click puts a `scenario` or a `link` in the address. */
export function LoadMap<Each extends NamedLink>(props: LoadMapProps<Each>): ReactNode {
  const { topology, stateOf, failure, traced, hops } = props;
  const { fibre, routers } = topology;
  const { get } = useAddress();
  const [chosen, show] = useScenario();
  const selected = topology.links.get(get('link') ?? '')?.key;
  const inFocus =
    (hops && new Set(hops.map(({ link }) => link))) ??
    traced ??
    (selected === undefined ? null : new Set([selected]));
  const links = [...topology.links.values()].map((link) => {
    const state = stateOf(link);
    const faded = state !== 'down' && inFocus !== null && !inFocus.has(link.key);
    const arrows = hops
      ?.filter((hop) => hop.link === link.key)
      .map(({ from, share }) => ({ text: percent(share, 1), isForward: from === link.a.key }));
    return { ...colourLink(fibre, link, state), faded, arrows };
  });
  const colours = new Set(links.flatMap((link) => [link.colour, link.reverseColour]));
  const rare = [OVERLOADED, UP].filter(({ colour }) => colours.has(colour));
  /** Each click fails the next of them, and one more mends the last. */
  const failInTurn = (keys: string[]): void => show(keys[keys.indexOf(chosen ?? '') + 1] ?? null);
  const routersAt = (station: string): string[] =>
    routers.filter((node) => fibre.stationOf.get(node) === station);
  return (
    <NetworkMap
      fibre={fibre}
      links={links}
      majorStations={topology.equipped}
      failedSpans={failure?.deadSpans}
      failedStations={failure?.deadStations}
      failedNodes={failure?.deadNodes}
      onCut={(span) => failInTurn([`link:${span}`])}
      onRouter={(station) => failInTurn(routersAt(station).map((node) => `node:${node}`))}
      legend={
        <>
          <strong>Utilisation</strong>
          <Swatches of={[...LOAD_SWATCHES, ...rare, DOWN]} />
          <span className="swatch dot major">Router or access node</span>
          {failure && failure.deadNodes.length > 0 && (
            <span className="swatch dot failed-node">Router down</span>
          )}
          <span>Width shows capacity</span>
          {hops && <span>Arrows show shares of the traced traffic</span>}
          {links.some((link) => link.reverseColour) && (
            <span>Each half shows the load that leaves its end</span>
          )}
        </>
      }
    />
  );
}

function colourLink(fibre: Fibre, link: NamedLink, state: LinkState): MapLink {
  if (state === 'down') return { ...toMapLink(fibre, link, state), ...DOWN };
  if (state === 'up') return { ...toMapLink(fibre, link, state), ...UP };
  const directions = directionsOf(link, state).map(({ name, field }) => {
    const utilization = state[field] / link.capacityMbps;
    return { name, used: `${percent(utilization)} used`, colour: loadColour(utilization) };
  });
  const [forward, reverse] = [directions[0], directions.at(1)];
  const title = reverse ? directions.map(({ name, used }) => `${name} ${used}`) : [forward.used];
  return {
    ...toMapLink(fibre, link, title.join(', ')),
    colour: forward.colour,
    reverseColour: reverse?.colour,
  };
}
