/** What a start does with its work under IGP routing. Temperatures are in prices of a typical member. */
import { NO_TRAFFIC } from '../../../model/inputs/traffic.js';
import { TUNNELS, type Problem } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import type { WorkMeter } from '../../core/workMeter.js';
import type { Design } from '../auto/annealing/incumbent.js';
import { plannedWork, runStart, type Start, type StartResult } from '../auto/start.js';
import { Candidates } from '../auto/topology/candidates.js';
import { existingLinks, neighbourLinks } from './design/firstLinks.js';
import type { IgpLink, IgpLinks } from './design/igpLink.js';
import { IgpSearch } from './design/igpSearch.js';

/** Hot enough to forget a design; to join parts of two; to settle. */
const HOT = 0.3;
const JOINING = 0.08;
const COLD = 0.02;
/** The hotter an annealing begins, the smoother its prices. */
const SMOOTHING = { perHeat: 2.5, most: 0.4 };
/** The heat at which links freeze falls beyond so many nodes. It is at most this share of the first heat. */
const FREEZING = { nodes: 16, mostShare: 0.7 };
/** From there, the cheapest links met so far settle: with these shares of the work and of that heat. */
const SETTLING = { work: 0.12, heat: 0.6, smoothing: 0.05 };

/**
 * So many restarts fill the population, and then so many come in every cycle. Starts of one length
 * come together, because a thread with a short one would wait for a thread with a long one.
 */
const RESTARTS = { first: 8, each: 4, cycle: 16 };
/** The other starts take this share of a restart's work. */
const REARRANGING_WORK = 0.4;

/**
 * Metrics take long to settle around their links, and gain most from being reheated gently. Where
 * the rule gives them, many short and warm starts do better. `recombining` is a share of the starts
 * that are no restarts, and `freezing` is the heat at which a small network freezes. Free metrics
 * never do.
 */
const EFFORT = {
  ruledMetrics: {
    workPerCubedNode: 80,
    recombining: 0.65,
    leastHeat: 0.1,
    mostHeat: 0.3,
    freezing: 0.1,
  },
  freeMetrics: {
    workPerCubedNode: 160,
    recombining: 0.35,
    leastHeat: 0.03,
    mostHeat: 0.2,
    freezing: 0,
  },
};
const LEAST_WORK = 2000;
/** Results are shared, and progress is seen, only between starts. */
const MOST_WORK = 8_000_000;
/** An annealing still ends well with so many times less than its full work. */
const MOST_HASTE = 4;

/** The first few starts are short, so that a good design comes early. A long run digs deeper. */
export function plannedIgpWork(problem: Problem, index: number): number {
  const warmUp = Math.min(1, 2 ** (Math.ceil(index / 2) - 3));
  const full = Math.min(MOST_WORK, annealingWork(problem) * (1 + index / 200));
  return warmUp * full * (isRestart(problem, index) ? 1 : REARRANGING_WORK);
}

/** A network that no start can anneal whole is only ever improved from its best design. */
function isRestart(problem: Problem, index: number): boolean {
  if (annealingWork(problem) > MOST_HASTE * MOST_WORK || index <= RESTARTS.first) return true;
  return (index - RESTARTS.first - 1) % RESTARTS.cycle >= RESTARTS.cycle - RESTARTS.each;
}

/** What it takes to cool from HOT. */
function annealingWork(problem: Problem): number {
  return LEAST_WORK + effortFor(problem).workPerCubedNode * problem.nodes.length ** 3;
}

function effortFor({ routingPolicy }: Problem): typeof EFFORT.freeMetrics {
  return routingPolicy.metrics!.isFree.includes(true) ? EFFORT.freeMetrics : EFFORT.ruledMetrics;
}

/** @param meter With the start's work limit. */
export function runIgpStart(maker: IgpLinks, start: Start, meter: WorkMeter): StartResult {
  const search = new IgpSearch(maker, new Random(start.seed, start.index), meter, start.best?.cost);
  let { cuts } = start;
  if (start.best) improve(search, start, start.best);
  else cuts = construct(search, start);
  const design = search.design();
  return {
    design,
    firstCost: design?.cost ?? null,
    cuts,
    moves: search.moves.all,
    failures: search.failures.all,
    work: meter.spent,
    interruptedAt: meter.interruptedAt,
  };
}

/** Anneals only if its links do not fit, so that the run has a design early. Returns the cuts known. */
function construct(search: IgpSearch, start: Start): Start['cuts'] {
  const { maker } = search;
  const { hint, index, work } = start;
  const given = hint ? maker.like(hint) : existingLinks(maker);
  // Where a start has failed, the next ones begin from other links in turn.
  const isJoined =
    index % 2 === 0 && (search.adopt(given) || search.adopt(given, neighbourLinks(maker)));
  const skeleton = isJoined || search.isOverdue ? null : findSkeleton(search, start);
  if (skeleton?.design) {
    const links = maker.like(skeleton.design.links);
    search.adopt(links, given, index % 4 < 2 ? neighbourLinks(maker) : []);
  }
  if (!search.fits) cool(search, HOT, work);
  return (skeleton ?? start).cuts;
}

/** Links that join all demands in every scenario: the search for tunnels finds them, given no traffic. */
function findSkeleton({ maker, meter, failures }: IgpSearch, start: Start): StartResult {
  const demands = maker.problem.demands.map((demand) => ({ ...demand, ...NO_TRAFFIC }));
  const problem = { ...maker.problem, demands, routingPolicy: TUNNELS };
  const work = plannedWork(problem, start.index);
  const result = runStart(new Candidates(problem), { ...start, work, hint: null }, meter);
  for (const { failure, count } of result.failures) failures.add(failure, count);
  return result;
}

function improve(search: IgpSearch, start: Start, best: Design): void {
  const { maker, random } = search;
  const { hint, index, work, population = [best] } = start;
  if (!hint && isRestart(maker.problem, index)) {
    search.adopt(maker.like(best.links));
    return cool(search, HOT, work);
  }
  const { recombining, leastHeat, mostHeat } = effortFor(maker.problem);
  const drawParent = (): IgpLink[] =>
    maker.like(population[Math.floor(random.next() ** 3 * population.length)].links);
  const parent = drawParent();
  let links = parent;
  if (hint) links = maker.like(hint);
  else if (random.next() < recombining) links = recombine(search, parent, drawParent());
  if (!search.adopt(links)) search.adopt(parent, links);
  const mild = leastHeat * (mostHeat / leastHeat) ** random.next();
  cool(search, links === parent ? mild : Math.max(mild, JOINING), work);
}

/** A region's links from one design, the others from another, and those between them from both. */
function recombine({ maker, random }: IgpSearch, outer: IgpLink[], inner: IgpLink[]): IgpLink[] {
  const { length } = maker.problem.nodes;
  const size = (length * (1 + random.next())) / 4;
  const region = new Set(maker.candidates.nodesAround(random.below(length), size));
  return [
    ...outer.filter(({ a, b }) => !region.has(a) || !region.has(b)),
    ...inner.filter(({ a, b }) => region.has(a) || region.has(b)),
  ];
}

/** With too little work to cool again from the heat that is wanted, it begins colder. */
function cool(search: IgpSearch, wanted: number, work: number): void {
  const { problem } = search.maker;
  const smoothing = Math.min(SMOOTHING.most, SMOOTHING.perHeat * wanted);
  const heat = Math.min(wanted, HOT * Math.sqrt((MOST_HASTE * work) / annealingWork(problem)));
  const freezing = Math.min(freezingHeat(problem), FREEZING.mostShare * heat);
  if (freezing <= COLD)
    return search.anneal({ from: heat, to: Math.min(COLD, heat / 4), work }, smoothing);
  search.anneal({ from: heat, to: freezing, work: (1 - SETTLING.work) * work }, smoothing);
  const from = Math.max(COLD, SETTLING.heat * freezing);
  search.anneal({ from, to: COLD, work: SETTLING.work * work }, SETTLING.smoothing);
}

/** Below this, a small network soon has no move left to keep. A large one gains all the way down. */
function freezingHeat(problem: Problem): number {
  return effortFor(problem).freezing * Math.min(1, (FREEZING.nodes / problem.nodes.length) ** 2);
}
