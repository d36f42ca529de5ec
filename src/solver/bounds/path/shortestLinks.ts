import { Dijkstra } from '../../../model/graph/dijkstra.js';
import type { LinkOption, Outline, RoutedLink } from '../linearisedProblem.js';

/** Every option that can be built, on its shortest route. */
export function shortestLinks(outline: Outline): { option: LinkOption; link: RoutedLink }[] {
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
