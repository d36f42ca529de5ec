/** What a start does with its work. Temperatures are in typical link costs. */
import type { Problem } from '../../core/problem.js';
import { Builder, BUILDING, MENDING, type BuyingPolicy } from './greedyRepair.js';
import type { Design } from './incumbent.js';
import { polish } from './annealing/feasibleAnnealing.js';
import { ruin } from './ruin.js';
import { Sketcher } from './annealing/penalisedAnnealing.js';
import type { Start } from './start.js';
import { tread } from './annealing/regionalAnnealing.js';
import type { Workspace } from './startSearch.js';

type Strategy = (space: Workspace, start: Start) => void;

/** Hot enough to forget the layout; to rearrange a region of it; to mend it. */
const HOT = 0.2;
const WARM = 0.1;
const MILD = 0.06;
const COLD = 0.025;
const SKETCHING_SHARE = 0.85;
/** A larger network has too many cuts to be loosened all at once, and is improved region by region. */
const MOST_NODES_AT_ONCE = 80;
const REGION_HEAT = 0.05;
const REGION_NODES = 24;
const TOURING_SHARE = 0.7;

export function chooseStrategy(
  { best, hint, index }: Start,
  { nodes, demands }: Problem,
): Strategy {
  // Without traffic, the forced links alone are the best design.
  if (!best || demands.length === 0) return construct;
  // A short sketch of more than a region can end before its cuts are learnt. A tour cannot.
  const mostAtOnce = index === 1 ? REGION_NODES : MOST_NODES_AT_ONCE;
  if (nodes.length > mostAtOnce) return tourRegions;
  if (hint) return followHint;
  // Cuts know nothing of a tunnel's length, so where that is limited more work goes to routed moves.
  const isLimited = demands.some(({ maxKm }) => maxKm < Infinity);
  const rota = isLimited ? LENGTH_LIMITED_ROTA : ROTA;
  return rota[(index - 1) % rota.length];
}

/** Ends as soon as there is a design, so that the run has one early. */
const construct: Strategy = (space, { hint, work }) => {
  space.adopt(hint ?? []);
  if (rebuild(space, hint ? MENDING : BUILDING, 'build') || !space.layout.hasForcedLinks) return;
  space.calibrate();
  sketchAndPolish(space, HOT, work);
};

const followHint: Strategy = (space, { best, hint, work }) => {
  begin(space, best!);
  space.adopt(hint!);
  const links = [...space.layout.links];
  const before = space.meter.spent;
  if (space.pool.shortCount === 0) rebuild(space, MENDING, 'follow the bound');
  space.switchTo(links);
  sketchAndPolish(space, MILD, work - (space.meter.spent - before));
};

const restart: Strategy = (space, { best, work }) => {
  begin(space, best!);
  sketchAndPolish(space, HOT * (0.6 + space.random.next()), work);
};

const reheat: Strategy = (space, { best, work }) => {
  begin(space, best!);
  space.best = best;
  sketchAndPolish(space, space.random.next() < 0.5 ? WARM : MILD, work);
};

const ruinAndSketch: Strategy = (space, { best, work }) => {
  ruinAndRebuild(space, best!);
  sketchAndPolish(space, MILD, work - space.meter.spent);
};

const ruinAndPolish: Strategy = (space, { best, work }) => {
  ruinAndRebuild(space, best!);
  polish(space, HOT * space.random.next(), work / 2 - space.meter.spent);
};

/** Routing a large network takes seconds, so it is done once, at the end, buying what is missing. */
const tourRegions: Strategy = (space, { best, work }) => {
  const { catalogue, problem, random, meter } = space;
  begin(space, best!);
  // A region's inner half counts as visited, so there is work for about one tour.
  const regionWork = (TOURING_SHARE * work * REGION_NODES) / (2 * problem.nodes.length);
  const unvisited = new Set(random.shuffle([...problem.nodes.keys()]));
  for (const centre of unvisited) {
    if (meter.spent > TOURING_SHARE * work || meter.exhausted) break;
    space.region = catalogue.nodesAround(centre, REGION_NODES);
    for (const node of space.region.slice(0, REGION_NODES / 2)) unvisited.delete(node);
    tread(space, REGION_HEAT, regionWork);
  }
  // So much has changed that the nominal tunnels are a better start than a scenario's old ones.
  space.tunnels.fill(null);
  rebuild(space, BUILDING, 'tour of regions');
};

const ROTA = [restart, restart, reheat, restart, ruinAndSketch, reheat, restart];
const LENGTH_LIMITED_ROTA = [ruinAndPolish, restart, ruinAndPolish, ruinAndSketch];

function ruinAndRebuild(space: Workspace, design: Design): void {
  begin(space, design);
  ruin(space);
  if (!rebuild(space, BUILDING, 'ruin and rebuild')) space.resume(design);
}

function begin(space: Workspace, design: Design): void {
  space.resume(design);
  space.calibrate();
}

function sketchAndPolish(space: Workspace, heat: number, work: number): void {
  const end = space.meter.spent + work;
  const sketcher = new Sketcher(space);
  sketcher.search({ from: heat, to: COLD, work: SKETCHING_SHARE * work });
  space.hunches.forget();
  if (sketcher.nearMiss && !space.best) {
    space.switchTo(sketcher.nearMiss);
    rebuild(space, MENDING, 'build');
  }
  if (!space.best) return;
  space.resume(space.best);
  polish(space, COLD, end - space.meter.spent);
}

/** Makes the layout fit by buying capacity, and counts that as a move. */
function rebuild(space: Workspace, policy: BuyingPolicy, name: string): boolean {
  const counts = space.tally.of(name);
  counts.tried++;
  if (!new Builder(space, policy).build()) return false;
  counts.accepted++;
  space.keep(counts);
  return true;
}
