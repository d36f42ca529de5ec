/** What each link is made of in each period. Only cards, slots and wavelengths tie links together. */
import { indexByKey } from '../../model/inputs/keys.js';
import { sum } from '../../model/sum.js';
import { equipmentCost, isCheaper } from '../core/costModel.js';
import { EquipmentUse, hasEquipment } from '../core/equipment.js';
import { linkOf } from '../core/linkOptions.js';
import type { PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import type { Draft } from './draft.js';
import { LinkTimeline, type Choice, type Horizon } from './linkTimeline.js';

const MOST_PASSES = 3;

/** By potential edge. */
export type Timelines = (key: string) => LinkTimeline;

export function sizeOverTime(horizon: Horizon, drafts: readonly Draft[]): Timelines {
  const links = drafts.flatMap(({ design }) => design.document.links);
  const lastTechnology = new Map(links.map((link) => [link.potentialEdge, link.technology]));
  const isTied = horizon.periods.some(({ compiled }) => hasEquipment(compiled.problem));
  const timelines = indexByKey(isTied ? chooseTechnologies(horizon, lastTechnology) : []);
  return (key) => {
    if (!timelines.has(key)) timelines.set(key, new LinkTimeline(key, horizon));
    return timelines.get(key)!;
  };
}

/** The members and cards for which there is no wavelength or slot. */
export function overfillOf(problem: Problem, links: readonly PlannedLink[]): number {
  const placed = links.map((link) => linkOf(problem, link));
  const use = new EquipmentUse(problem, placed);
  return sum([
    ...problem.spans.map((_, span) => use.membersOver(span)),
    ...problem.nodes.map((_, node) => use.cardsOver(node)),
  ]);
}

interface Scheduled {
  readonly timeline: LinkTimeline;
  readonly choices: readonly Choice[];
}

/**
 * Each link begins held to the technology that the search chose for it, with whole cards in mind.
 * One at a time, links then take another, or any, if the whole roadmap gains by that.
 */
function chooseTechnologies(
  horizon: Horizon,
  drafted: ReadonlyMap<string, string>,
): LinkTimeline[] {
  const technologies = horizon.periods.flatMap(({ compiled }) => compiled.names.technologies);
  const alternatives = [...drafted].flatMap(([key, technology]) => {
    const scheduled = [...new Set([technology, undefined, ...technologies])].flatMap((held) => {
      const timeline = new LinkTimeline(key, horizon, held);
      const choices = timeline.schedule();
      return choices ? { timeline, choices } : [];
    });
    const sizes = scheduled.map(({ choices }) => JSON.stringify(choices.map(({ built }) => built)));
    const distinct = scheduled.filter((_, at) => sizes.indexOf(sizes[at]) === at);
    return distinct.length > 0 ? [distinct] : [];
  });
  let chosen = alternatives.map(([first]) => first);
  let best = judge(horizon, chosen);
  for (let pass = 0, before = null; pass < MOST_PASSES && before !== chosen; pass++) {
    before = chosen;
    for (const [at, others] of alternatives.entries()) {
      for (const other of others.filter((it) => it !== chosen[at])) {
        const next = judge(horizon, chosen.with(at, other));
        const isAsFull = next.overfill === best.overfill;
        if (isAsFull ? isCheaper(next.cost, best.cost) : next.overfill < best.overfill) {
          [chosen, best] = [chosen.with(at, other), next];
        }
      }
    }
  }
  return chosen.map(({ timeline }) => timeline);
}

/** The present cost of the links, cards and chassis. */
function judge(horizon: Horizon, links: readonly Scheduled[]): { cost: number; overfill: number } {
  const { periods, discountRate, upkeepShare } = horizon;
  const total = { cost: 0, overfill: 0 };
  let portsBefore: ((node: string, technology: string) => number) | undefined;
  for (const [period, { compiled, nodeAt, technologyAt }] of periods.entries()) {
    const { problem, names } = compiled;
    const choices = links.map((it) => it.choices[period]);
    const built = choices.flatMap(({ link }) => link ?? []);
    const { ports } = new EquipmentUse(problem, built);
    const equipmentCosts = problem.nodes.map((node, at) => {
      const costAfter = (existingPorts: readonly number[]): number =>
        equipmentCost(problem.technologies, { ...node, existingPorts }, ports[at]);
      const paidFor =
        portsBefore && names.technologies.map((it) => portsBefore!(names.nodes[at], it));
      return costAfter(paidFor ?? node.existingPorts) + upkeepShare * costAfter([]);
    });
    const cost = sum([...choices.map((choice) => choice.cost), ...equipmentCosts]);
    total.cost += cost / (1 + discountRate) ** period;
    total.overfill += overfillOf(problem, built);
    portsBefore = (node, technology) =>
      nodeAt.has(node) && technologyAt.has(technology)
        ? ports[nodeAt.get(node)!][technologyAt.get(technology)!]
        : 0;
  }
  return total;
}
