/** The largest `growthFactor` that given links are known to hold. */
import { accessGrowthLimit } from './accessGrowthLimit.js';
import { prepareTrial, type Question, type RefusedTrial, type Trial } from './trial.js';

/** The most that the rule accepts. */
const MOST_GROWTH = 1e6;
const DIGITS = 6;
/** The search ends when a factor that fits and one that failed are within this ratio. */
const PRECISION = 1.005;
/** Other growth factors at which the network is compiled, and of those, routed. */
const MOST_TRIALS = 24;
const MOST_ROUTED = 10;
/** Tunnels times scenarios in the routed ones, which leaves a large network only the fewest. */
const TOTAL_SIZE = 200_000;
const FEWEST_ROUTED = 2;

/** Refusals that less traffic may lift. */
const OF_TOO_MUCH_TRAFFIC = [
  'ACCESS_LINK_TOO_LARGE',
  'TOO_MANY_TUNNEL_PARTS',
  'SPAN_FULL',
  'ROUTER_FULL',
];

/**
 * A routing's limit holds only while the traffic splits into the same tunnels. Under `maxTunnelMbps`
 * each limit is therefore tried in its turn, between what is known to fit and what failed.
 * @param present At the network's own factor.
 * @param fits Whether the evaluation's verdict there is FITS.
 */
export function findHeadroom(
  question: Question,
  present: Trial | RefusedTrial,
  fits: boolean,
): number | null {
  const { growthFactor } = question.network.settings;
  const first = 'outcome' in present ? lighterTrial(question, present) : present;
  if (!first || first.violations.some(({ code }) => code !== 'OVERLOAD')) return null;
  const accessLimit = accessGrowthLimit(first.compiled, first.access);
  const limitOf = (trial: Trial): number => Math.min(accessLimit, trial.growthLimit()?.factor ?? 0);
  if (limitOf(first) === 0 || limitOf(first) === Infinity) return null;

  const mostRouted = affordableTrials(first);
  const routed = [first];
  const bracket = { fits: fits ? growthFactor : 0, fails: fits ? Infinity : growthFactor };
  let factor = nextFactor(bracket, limitOf(first));
  for (let trials = 0; trials < MOST_TRIALS && factor !== null; trials++) {
    const trial = trialAt(question, factor);
    let limit = 0;
    if (!('outcome' in trial) && trial.violations.length === 0) {
      const same = routed.find((other) => splitsAlike(trial, other));
      if (!same) routed.push(trial);
      limit = limitOf(same ?? trial);
    }
    bracket[limit < factor ? 'fails' : 'fits'] = factor;
    if (routed.length > mostRouted && bracket.fits > 0) break;
    // Other tunnels reach a slightly different limit, so few trials need a margin to succeed.
    const needsMargin = limit < factor && mostRouted < MOST_ROUTED;
    factor = nextFactor(bracket, needsMargin ? limit / PRECISION ** routed.length : limit);
  }
  return bracket.fits > 0 ? bracket.fits : null;
}

/** @param limit Of the tunnels that were tried last. */
function nextFactor(
  { fits, fails }: { fits: number; fails: number },
  limit: number,
): number | null {
  const atLimit = roundDown(Math.min(limit, MOST_GROWTH));
  if (fits < atLimit && atLimit < fails) return atLimit;
  const justAbove = roundDown(fits * PRECISION);
  if (fails <= justAbove || justAbove > MOST_GROWTH) return null;
  // A tunnel that has just filled its link may be about to split.
  const isAtLimit = fits > 0 && (atLimit === fits || fails === Infinity);
  return isAtLimit ? justAbove : roundDown((fits + fails) / 2);
}

function affordableTrials({ compiled: { tunnels, problem } }: Trial): number {
  const affordable = TOTAL_SIZE / (tunnels.length * problem.scenarios.length);
  return Math.min(MOST_ROUTED, Math.max(FEWEST_ROUTED, affordable));
}

/** Near the largest factor at which access nodes can be attached and the traffic be split. */
function lighterTrial(question: Question, { reasons }: RefusedTrial): Trial | undefined {
  if (!reasons.every(({ code }) => OF_TOO_MUCH_TRAFFIC.includes(code))) return undefined;
  let refused = question.network.settings.growthFactor;
  let accepted = refused / MOST_GROWTH;
  let found: Trial | undefined;
  while (refused > accepted * PRECISION) {
    const factor = Math.sqrt(accepted * refused);
    const trial = trialAt(question, factor);
    if ('outcome' in trial) refused = factor;
    else [accepted, found] = [factor, trial];
  }
  return found;
}

function trialAt(question: Question, growthFactor: number): Trial | RefusedTrial {
  const { network } = question;
  const settings = { ...network.settings, growthFactor };
  return prepareTrial({ ...question, network: { ...network, settings } });
}

/** Parts only ever multiply as traffic grows, so equal counts mean the same parts. */
function splitsAlike(left: Trial, right: Trial): boolean {
  return left.compiled.tunnels.length === right.compiled.tunnels.length;
}

function roundDown(value: number): number {
  const rounded = Number(value.toPrecision(DIGITS));
  if (rounded <= value) return rounded;
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - DIGITS);
  return Number((rounded - unit).toPrecision(DIGITS));
}
