import { percentage } from '../../format.js';
import type { MapLink } from '../../map/mapLayers.js';
import { DOWN, loadColour, PLAIN_COLOUR } from '../../map/palette.js';
import { toMapLink, type Plan } from '../loadPlan.js';
import type { Situation } from './scenarioQueries.js';

/** Without a scenario, by worst cases. After a cut that was not planned for, loads are unknown. */
export function colourLinks(
  plan: Plan,
  { scenario, traced }: Situation,
  selected?: string,
  unplannedCut?: string,
): MapLink[] {
  const loads = new Map(scenario?.loads.map((load) => [load.link.key, load]));
  const inFocus = traced ?? (selected === undefined ? null : new Set([selected]));
  return [...plan.links.values()].map((link) => {
    const load = loads.get(link.key);
    if (load?.dead ?? link.path.some(({ key }) => key === unplannedCut)) {
      return { ...toMapLink(plan, link, 'down'), ...DOWN };
    }
    if (unplannedCut !== undefined) return { ...toMapLink(plan, link, 'up'), colour: PLAIN_COLOUR };
    const { utilization } = load ?? link.worstCase;
    return {
      ...toMapLink(plan, link, `${percentage(utilization)} used`),
      colour: loadColour(utilization),
      faded: inFocus !== null && !inFocus.has(link.key),
    };
  });
}
