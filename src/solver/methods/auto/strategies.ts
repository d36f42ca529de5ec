/** What a start does with its work. Temperatures are in typical link costs. */
import { isCheaper } from '../../core/costModel.js';
import type { Problem } from '../../core/problem.js';
import type { Design } from './annealing/incumbent.js';
import { BUILDING, MENDING } from './greedyRepair.js';
import { Mesh } from './mesh/mesh.js';
import { terminalsOf } from './mesh/terminalMesh.js';
import type { Start } from './start.js';
import { StartSearch } from './startSearch.js';

type Strategy = (search: StartSearch, start: Start) => void;

/** Hot enough to forget the topology; to rearrange a region of it; to mend it. */
const HOT = 0.2;
const WARM = 0.1;
const MILD = 0.06;
const COLD = 0.025;
const PENALISED_SHARE = 0.85;
/** A larger network has too many cuts to be loosened all at once, and is improved region by region. */
const MOST_NODES_AT_ONCE = 80;
const REGION_HEAT = { from: 0.05, to: 0.015 };
const MOST_REGION_WORK = 70_000;
const REGION_NODES = 24;
const TOURING_SHARE = 0.7;
/** A tour ends when so many flows in a row find no violated cut. */
const LAST_FLOWS = 30;
const MOST_RUINED_NODES = 4;
/** With more, most links are parts of long series, which no move changes as a whole. */
const MOST_NODES_PER_TERMINAL = 3;
const MESH_HEAT = { from: 0.12, to: 0.02 };
const MESH_WORK_PER_PAIR_OF_NODES = 100;

/** Whether no start anneals all nodes at once. */
export function isOnlyToured({ nodes }: Problem): boolean {
  return nodes.length > MOST_NODES_AT_ONCE;
}

function isMostlyTransit(problem: Problem): boolean {
  const most = Math.min(MOST_NODES_AT_ONCE, problem.nodes.length / MOST_NODES_PER_TERMINAL);
  return isOnlyToured(problem) && terminalsOf(problem).length <= most;
}

export function chooseStrategy({ best, hint, index }: Start, problem: Problem): Strategy {
  const { nodes, demands } = problem;
  // Without traffic, the forced links alone are the best design.
  if (demands.length === 0) return construct;
  const isMeshTurn = best ? index % 2 === 1 : index === 0 && !hint;
  if (isMeshTurn && isMostlyTransit(problem)) return annealMesh;
  if (!best) return construct;
  // A short annealing of more than a region can end before its cuts are learnt. A tour cannot.
  const mostAtOnce = index === 1 ? REGION_NODES : MOST_NODES_AT_ONCE;
  if (nodes.length > mostAtOnce) return tourRegions;
  if (hint) return followHint;
  // Cuts know nothing of a tunnel's length, so where that is limited more work goes to routed moves.
  const isLimited = demands.some(({ maxKm }) => maxKm < Infinity);
  const cycle = isLimited ? LENGTH_LIMITED_CYCLE : CYCLE;
  return cycle[(index - 1) % cycle.length];
}

/** Ends as soon as there is a design, so that the run has one early. */
const construct: Strategy = (search, { hint, work }) => {
  search.adopt(hint ?? []);
  if (search.repair(hint ? MENDING : BUILDING, 'build') || !search.topology.hasForcedLinks) return;
  search.calibrate();
  anneal(search, HOT, work);
};

const followHint: Strategy = (search, { best, hint, work }) => {
  const { topology, pool, meter } = search;
  begin(search, best!);
  search.adopt(hint!);
  const links = [...topology.links];
  const before = meter.spent;
  if (pool.violatedCount === 0) search.repair(MENDING, 'follow the bound');
  topology.switchTo(links);
  anneal(search, MILD, work - (meter.spent - before));
};

const restart: Strategy = (search, { best, work }) => {
  begin(search, best!);
  anneal(search, HOT * (0.6 + search.random.next()), work);
};

const reheat: Strategy = (search, { best, work }) => {
  begin(search, best!);
  search.incumbent.best = best;
  anneal(search, search.random.next() < 0.5 ? WARM : MILD, work);
};

const ruinAndAnneal: Strategy = (search, { best, work }) => {
  ruinAndRebuild(search, best!);
  anneal(search, MILD, work - search.meter.spent);
};

const ruinAndAnnealFeasible: Strategy = (search, { best, work }) => {
  ruinAndRebuild(search, best!);
  search.annealFeasible(HOT * search.random.next(), work / 2 - search.meter.spent);
};

/** Routing a large network takes seconds, so it is done once, at the end, buying what is missing. */
const tourRegions: Strategy = (search, { best, work }) => {
  const { candidates, random, meter } = search;
  const { nodes } = candidates.problem;
  begin(search, best!);
  const end = TOURING_SHARE * work;
  // A region's inner half counts as visited, so there is work for at least about one tour.
  const regionWork = Math.min(MOST_REGION_WORK, (end * REGION_NODES) / (2 * nodes.length));
  let unvisited = new Set<number>();
  while (meter.spent < end && !meter.exhausted) {
    if (unvisited.size === 0) unvisited = new Set(random.shuffle([...nodes.keys()]));
    const [centre] = unvisited;
    const region = candidates.nodesAround(centre, REGION_NODES);
    for (const node of region.slice(0, REGION_NODES / 2)) unvisited.delete(node);
    search.annealRegion(region, { ...REGION_HEAT, work: regionWork });
  }
  search.coverCutsFound(LAST_FLOWS);
  // So much has changed that the nominal tunnels are a better start than a scenario's old ones.
  search.check.tunnels.fill(null);
  search.repair(BUILDING, 'tour of regions');
};

/** Designs the terminal mesh from nothing, lays its links as real ones, and repairs those. */
const annealMesh: Strategy = (search, start) => {
  const mesh = Mesh.of(search.candidates);
  const { nodes } = mesh.candidates.problem;
  const meshSearch = new StartSearch(mesh.candidates, search.random, search.meter);
  meshSearch.adopt([]);
  const instead = start.best ? tourRegions : construct;
  if (!meshSearch.repair(BUILDING, 'build')) return instead(search, start);
  const wanted = MESH_WORK_PER_PAIR_OF_NODES * nodes.length ** 2 * (2 + start.index);
  const work = Math.min(wanted, TOURING_SHARE * start.work);
  const built = meshSearch.topology.cost.total;
  // A hot annealing may end before it meets all its cuts again, and then keeps nothing.
  for (const heat of [MESH_HEAT, REGION_HEAT]) {
    meshSearch.annealRegion([...nodes.keys()], { ...heat, work });
    if (isCheaper(meshSearch.topology.cost.total, built)) break;
  }
  meshSearch.coverCutsFound(LAST_FLOWS);
  search.adopt(mesh.lay(meshSearch.topology.links));
  if (!search.repair(BUILDING, 'terminal mesh') && !start.best) construct(search, start);
};

const CYCLE = [restart, restart, reheat, restart, ruinAndAnneal, reheat, restart];
const LENGTH_LIMITED_CYCLE = [ruinAndAnnealFeasible, restart, ruinAndAnnealFeasible, ruinAndAnneal];

/** Takes out every link, forced ones aside, at a random node and a few of its nearest neighbours. */
function ruinAndRebuild(search: StartSearch, design: Design): void {
  const { candidates, topology, random } = search;
  const { nodes, edges } = candidates.problem;
  begin(search, design);
  const centre = random.below(nodes.length);
  const ruined = candidates.nodesAround(centre, 1 + random.below(MOST_RUINED_NODES));
  const removed = topology.links.filter(
    ({ edge, a, b }) => (ruined.includes(a) || ruined.includes(b)) && !edges[edge].forced,
  );
  topology.apply({ removed, added: [] });
  if (!search.repair(BUILDING, 'ruin and rebuild')) search.resume(design);
}

function begin(search: StartSearch, design: Design): void {
  search.resume(design);
  search.calibrate();
}

/** Penalised annealing, and then feasible annealing of the best that it found. */
function anneal(search: StartSearch, heat: number, work: number): void {
  const { topology, inequalities, incumbent, meter } = search;
  const end = meter.spent + work;
  const nearMiss = search.annealPenalised(heat, COLD, PENALISED_SHARE * work);
  inequalities.forget();
  if (nearMiss && !incumbent.best) {
    topology.switchTo(nearMiss);
    search.repair(MENDING, 'build');
  }
  if (!incumbent.best) return;
  search.resume(incumbent.best);
  search.annealFeasible(COLD, end - meter.spent);
}
