import type { Workspace } from './startSearch.js';

const MOST_RUINED_NODES = 4;

/** Takes out every link, forced ones aside, at a random node and a few of its nearest neighbours. */
export function ruin(space: Workspace): void {
  const { catalogue, layout, problem, random } = space;
  const centre = random.below(problem.nodes.length);
  const nodes = catalogue.nodesAround(centre, 1 + random.below(MOST_RUINED_NODES));
  const removed = layout.links.filter(
    ({ edge, a, b }) => (nodes.includes(a) || nodes.includes(b)) && !problem.edges[edge].forced,
  );
  space.apply({ removed, added: [] });
}
