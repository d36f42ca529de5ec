import type { Move } from './move.js';

/** a-b becomes a-c and c-b, at a node c on its path or, failing that, nearby. */
export const splitLink: Move = {
  name: 'split',
  frequency: 2,
  propose(draft) {
    const link = draft.anyLink();
    if (!link) return false;
    const { catalogue, random } = draft;
    const { a, b, path, capacityMbps } = link;
    draft.remove(link);
    const hops = random.below(path.length);
    let station = catalogue.problem.nodes[a].station;
    for (let hop = 0; hop < hops; hop++) station = catalogue.fibre.otherEnd(path[hop], station);
    const passed = catalogue.nodesAt(station);
    if (hops === 0 || passed.length === 0) {
      const nearby = draft.neighbourOf(draft.eitherEnd(link));
      return draft.join(a, nearby, capacityMbps) && draft.join(nearby, b, capacityMbps);
    }
    const middle = random.pick(passed);
    return (
      draft.join(a, middle, capacityMbps, path.slice(0, hops)) &&
      draft.join(middle, b, capacityMbps, path.slice(hops))
    );
  },
};
