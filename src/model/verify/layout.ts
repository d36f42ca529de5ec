import type { DocumentScenario } from '../design/document.js';
import type { ScenarioReport } from '../design/report.js';
import type { Damage } from './damage.js';
import type { FixedNodes } from './fixedNodes.js';
import type { LinkTraffic } from './linkTraffic.js';
import type { Home } from './readHomes.js';
import type { BuiltLink } from './readLinks.js';
import type { RequiredTunnel } from './readTunnels.js';

/** A design as far as it is the same in every scenario. */
export interface Layout {
  readonly links: readonly BuiltLink[];
  /** By span: the links that use it. */
  readonly linksOver: ReadonlyMap<string, readonly number[]>;
  readonly homes: readonly Home[];
  readonly tunnels: readonly RequiredTunnel[];
  readonly fixed: FixedNodes;
}

/** Links in order from a tunnel's `a`. */
export type Route = readonly number[];

/** One scenario, and the traffic on its links so far. */
export interface ScenarioState {
  readonly damage: Damage;
  readonly lostTunnels: readonly number[];
  /** 1 for each tunnel that is. */
  readonly isLost: Uint8Array;
  readonly traffic: LinkTraffic;
}

export type Moves = Pick<DocumentScenario, 'rerouted' | 'rehomed'>;

/** The same, as a report gives them. */
export type Moved = Pick<ScenarioReport, 'reroutes' | 'rehomed'>;

/** How traffic crosses the backbone. */
export interface Forwarding {
  /** For each tunnel. Empty under IGP routing, and where a fault has been reported. */
  readonly nominalRoutes: readonly Route[];
  /**
   * Adds all that is not lost to the backbone's links, and to the access links of dual-homed nodes.
   * Reports what goes wrong on the way.
   */
  carry(state: ScenarioState, moves: Moves): Moved;
}
