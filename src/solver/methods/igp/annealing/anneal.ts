import { isCheaper } from '../../../core/costModel.js';
import { MoveCounter, type MoveCounts } from '../../../core/counters.js';
import type { Loaded } from './goal.js';
import type { MetricProposal, TunableLink } from './metricProposal.js';

/** One kind of small change to the links. */
export interface IgpMove<Proposal> {
  readonly name: string;
  /** How often it is drawn, relative to the others. */
  readonly frequency: number;
  /** Writes one random change of its kind into an empty proposal. Returns false if it found none. */
  readonly propose: (proposal: Proposal) => boolean;
}

/** Temperatures are in the goal's unit, and fall geometrically. */
export interface Cooling {
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

export interface Scored<Item> {
  readonly score: number;
  readonly links: readonly Item[];
  /** The same links, with what they needed then. */
  readonly loaded: Loaded<Item>;
}

/** The search that an annealing is one of many in. */
interface Run {
  readonly counter: MoveCounter;
  /** Its lowest score so far. Moves are credited only with what they gain below it. */
  readonly score: number;
}

/** The temperature and the goal's prices change so many times. */
const STAGES = 64;
/** A run has no use for the links that it gave. At this stage, what does not beat its best is forgotten. */
const FORGETTING_STAGE = 24;

/**
 * Simulated annealing from the proposal's present links. Returns those with the lowest score that
 * it met, or the last ones if all broke a rule.
 */
export function anneal<Item extends TunableLink<Item>, Proposal extends MetricProposal<Item>>(
  proposal: Proposal & MetricProposal<Item>,
  moves: readonly IgpMove<Proposal>[],
  { from, to, work }: Cooling,
  run: Run = { counter: new MoveCounter(), score: Infinity },
): Scored<Item> {
  const { loads, random } = proposal;
  const { goal, meter } = loads;
  const wheel = moves.flatMap((move) =>
    Array.from({ length: move.frequency }, () => ({ move, counts: run.counter.of(move.name) })),
  );
  const scored = (score: number): Scored<Item> => {
    const { present, links, neededMbps, overLength } = loads;
    const loaded = { links: [...links], neededMbps: neededMbps.slice(), overLength };
    return { score, links: present, loaded };
  };
  let best = scored(goal.score(loads));
  let surcharge = 0;

  /** Metropolis's rule. Drawing the allowance first lets the routing stop once it is used up. */
  const accepts = (temperature: number): boolean => {
    const { changes } = proposal;
    const most = loads.total - temperature * Math.log(1 - random.next());
    const total = loads.propose(changes, most + (goal.hopedSaving?.(changes, loads) ?? 0));
    if (total === Infinity) return false;
    const next = goal.surcharge?.(loads.proposal) ?? 0;
    if (total + next > most + surcharge) {
      loads.undo();
      return false;
    }
    loads.keep();
    surcharge = next;
    return true;
  };

  const noteAccepted = (counts: MoveCounts): void => {
    counts.accepted++;
    const score = goal.score(loads);
    if (score >= best.score) return;
    const beaten = Math.min(best.score, run.score);
    if (score < beaten && beaten < Infinity) counts.gain += beaten - score;
    best = scored(score);
  };

  const began = meter.spent;
  for (let stage = 0; stage < STAGES && !meter.exhausted; stage++) {
    if (stage === FORGETTING_STAGE && !isCheaper(best.score, run.score)) {
      best = scored(goal.score(loads));
    }
    const progress = stage / (STAGES - 1);
    goal.advance?.(progress, loads);
    loads.reprice();
    proposal.steer();
    surcharge = goal.surcharge?.(loads) ?? 0;
    const temperature = goal.unit * from * (to / from) ** progress;
    while (meter.spent < began + (work * (stage + 1)) / STAGES && !meter.exhausted) {
      const { move, counts } = random.pick(wheel);
      proposal.changes = [];
      meter.spend(0.3);
      if (!move.propose(proposal) || proposal.changes.length === 0) continue;
      counts.tried++;
      if (accepts(temperature)) noteAccepted(counts);
    }
  }
  return best.score < Infinity ? best : scored(Infinity);
}
