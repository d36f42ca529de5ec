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

  const { tunnels, problem } = first.compiled;
  const affordable = TOTAL_SIZE / (tunnels.length * problem.scenarios.length);
  const mostRouted = Math.min(MOST_ROUTED, Math.max(FEWEST_ROUTED, affordable));
  const routed = [first];
  let known = fits ? growthFactor : 0;
  let failed = fits ? Infinity : growthFactor;
  let limit = limitOf(first);
  for (let trials = 0; trials < MOST_TRIALS; trials++) {
    let factor = roundDown(Math.min(limit, MOST_GROWTH));
    if (factor <= known || factor >= failed) {
      if (failed < known * PRECISION || failed === Infinity) break;
      factor = roundDown((known + failed) / 2);
    }
    const trial = trialAt(question, factor);
    if ('outcome' in trial || trial.violations.length > 0) {
      failed = factor;
      continue;
    }
    const same = routed.find((other) => splitsAlike(trial, other));
    if (!same) routed.push(trial);
    limit = limitOf(same ?? trial);
    if (limit < factor) failed = factor;
    else known = factor;
    const isAtLimit = known === roundDown(Math.min(limit, MOST_GROWTH));
    if (isAtLimit && (same === first || failed === Infinity)) break;
    if (routed.length > mostRouted && known > 0) break;
    // Other tunnels reach a slightly different limit, so a large network needs a margin to succeed soon.
    if (!same && limit < factor && mostRouted < MOST_ROUTED) limit /= PRECISION ** routed.length;
  }
  return known > 0 ? known : null;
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
