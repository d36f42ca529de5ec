import { Dijkstra } from '../../../model/graph/dijkstra.js';
import { CutProgram } from '../cuts/cutProgram.js';
import type { CutRow } from '../cuts/cutRow.js';
import { CutSpace } from '../cuts/cutSpace.js';
import { Separator } from '../cuts/separator.js';
import type { LinkOption, Outline, RoutedLink } from '../outline/outline.js';
import type { Proof, Relaxation } from '../relaxation.js';
import { LinkPrices, type Offer } from './linkPrices.js';
import { PathModel } from './pathModel.js';

/** Where the linear rounds ended. */
export interface PricedProgram {
  readonly model: PathModel;
  readonly separator: Separator;
  readonly options: readonly LinkOption[];
  readonly prices: LinkPrices;
  /** For each potential edge: its part of the bound. */
  readonly edgeFloors: readonly number[];
  readonly bound: number;
  readonly cuts: readonly CutRow[];
}

/** Routes tried for one option before its floor stands in for its lowest price. */
const MOST_OFFERS = 12;
const CUTS_PER_ROUND = 60;
const LINKS_PER_ROUND = 100;
/** Past this many matrix entries, rounds are too slow to be of use. */
const MOST_ENTRIES = 2e6;
/** Operations in pricing between two yields. */
const WORK_PER_ROUND = 2e7;

/** The linear path relaxation, with links priced in and cuts added in the same rounds. */
export function* pathProgram(proof: Proof): Relaxation<PricedProgram | null> {
  const { outline } = proof;
  const { edges } = outline.problem;
  const model = new PathModel(outline);
  const separator = new Separator(new CutSpace(outline, 'nodes'));
  const shortest = shortestLinks(outline);
  const options = shortest.map(({ option }) => option);
  const firstLinks = new Map(shortest.map(({ link }) => [link.edge, link]));
  if (edges.some(({ forced }, edge) => forced && !firstLinks.has(edge))) {
    yield { work: 0, bound: Infinity };
    return null;
  }
  const program = new CutProgram(proof, model);
  const known = new Set<string>();
  const addLinks = (links: readonly RoutedLink[]): void => {
    for (const link of links) known.add(keyOf(link));
    program.addColumns(links.map((link) => model.columnOf(link)));
  };
  try {
    addLinks([...firstLinks.values()].filter(({ edge }) => edges[edge].forced));
    for (let quiet = 0; program.linear.entryCount < MOST_ENTRIES;) {
      const solution = yield* program.linear.solve();
      if (!solution || solution.bound === Infinity) break;
      const prices = new LinkPrices(outline, model, program.cuts, solution.duals);
      const { edgeFloors, cheapest } = yield* priceOptions(outline, options, prices);
      const bound = edgeFloors.reduce((total, floor) => total + floor, prices.constant);
      const gainOf = ({ link, price }: Offer): number => solution.duals[link.edge] - price;
      const entering = cheapest
        .filter((offer) => gainOf(offer) > 1e-9 * solution.bound && !known.has(keyOf(offer.link)))
        .sort((left, right) => gainOf(right) - gainOf(left))
        .slice(0, LINKS_PER_ROUND);
      const workBefore = separator.work;
      const supplies = program.suppliesOf(solution);
      const isPricedOut = entering.length === 0 || bound > 0.97 * solution.bound;
      const cuts = isPricedOut
        ? program.rowsAgainst(solution, separator.violated(supplies, CUTS_PER_ROUND))
        : [];
      yield { work: separator.work - workBefore, bound };
      quiet = cuts.length + entering.length === 0 ? quiet + 1 : 0;
      if (quiet === 2) {
        return {
          model,
          separator,
          options,
          prices,
          edgeFloors,
          bound,
          cuts: program.cuts.map(({ cut }) => cut),
        };
      }
      if (cuts.length > 0) program.dropIdleRows(4);
      program.linear.addRows(cuts);
      addLinks(entering.map(({ link }) => link));
    }
    return null;
  } finally {
    program.linear.dispose();
  }
}

function* priceOptions(
  { problem }: Outline,
  options: readonly LinkOption[],
  prices: LinkPrices,
): Relaxation<{ edgeFloors: number[]; cheapest: Offer[] }> {
  const edgeFloors: number[] = problem.edges.map(({ forced }) => (forced ? Infinity : 0));
  const cheapest = new Map<number, Offer>();
  let work = 0;
  for (const option of options) {
    const { edge } = option;
    let tried = 0;
    for (const offer of prices.offers(option)) {
      work += prices.work * (tried === 0 ? 1 : offer.link.route.length);
      if (offer.price < edgeFloors[edge]) edgeFloors[edge] = offer.price;
      if (offer.price < (cheapest.get(edge)?.price ?? Infinity)) cheapest.set(edge, offer);
      if (offer.floor < edgeFloors[edge] - 1e-7 && ++tried < MOST_OFFERS) continue;
      edgeFloors[edge] = Math.min(edgeFloors[edge], offer.floor);
      break;
    }
    if (work < WORK_PER_ROUND) continue;
    yield { work };
    work = 0;
  }
  yield { work };
  return { edgeFloors, cheapest: [...cheapest.values()] };
}

/** Every option that can be built, on its shortest route. */
function shortestLinks(outline: Outline): { option: LinkOption; link: RoutedLink }[] {
  const { map, problem } = outline;
  const dijkstra = new Dijkstra(map.graph);
  const lengths = map.trunks.map(({ km }) => km);
  return problem.edges.flatMap((ends, edge) => {
    const { a, b } = map.endsOf(ends);
    const shortest = dijkstra.path(a, b, lengths);
    return outline.optionsOf(edge).flatMap((option) => {
      const route = option.route ?? shortest;
      const canBuild = route && (option.isKept || outline.reaches(option.technology, route));
      return canBuild ? [{ option, link: { ...option, route } }] : [];
    });
  });
}

function keyOf({ edge, technology, route, isKept }: RoutedLink): string {
  return `${edge}/${technology}/${isKept}/${route.join()}`;
}
