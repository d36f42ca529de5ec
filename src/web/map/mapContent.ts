import type { Fibre } from './fibre.js';

/** What a page puts on its map. */

/** Forward is away from the link's `start`. */
interface Arrow {
  readonly text: string;
  readonly isForward: boolean;
}

export interface MapLink {
  readonly key: string;
  readonly name: string;
  readonly title: string;
  /** The station at which `path` starts. */
  readonly start: string;
  readonly path: readonly string[];
  readonly capacityMbps: number;
  /** Written beside it, where there is room. */
  readonly caption?: string;
  readonly colour: string;
  /** For the half that is further from `start`. */
  readonly reverseColour?: string;
  readonly dashed?: boolean;
  readonly faded?: boolean;
  readonly arrows?: readonly Arrow[];
}

export interface MapContent {
  readonly fibre: Fibre;
  readonly links: readonly MapLink[];
  /** The stations that hold a data node. */
  readonly majorStations: ReadonlySet<string>;
  /** What is down, or at fault. */
  readonly failedSpans?: readonly string[];
  readonly failedStations?: readonly string[];
  /** Data nodes that are down while their stations live. */
  readonly failedNodes?: readonly string[];
  /** A click on a span or its handle. */
  readonly onCut?: (span: string) => void;
  /** A click on a major station. */
  readonly onRouter?: (station: string) => void;
  /** Whether a click marks a span or a station, in place of those. */
  readonly canMark?: boolean;
}
