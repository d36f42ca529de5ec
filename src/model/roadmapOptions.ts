import { z } from 'zod';
import { quote, refuse, refuseIfAny, type Finding } from './finding.js';
import { keyFault } from './inputs/keys.js';
import type { FieldPatch } from './inputs/patch.js';
import { parseOptions } from './parseOptions.js';
import { ROADMAP_STRATEGIES, type Period, type RoadmapOptions } from './roadmap.js';

const MOST_PERIODS = 30;

const fraction = z.number().min(0).max(1, 'it must be a fraction, such as 0.08 for 8%').default(0);

const optionsSchema = z.strictObject({
  strategy: z.enum(ROADMAP_STRATEGIES).default('LOOK_AHEAD'),
  discountRate: fraction,
  upkeepShare: fraction,
});

/**
 * Fills in the defaults.
 * @throws InputError with each bad option's name as its path.
 */
export function resolveRoadmapOptions(given: FieldPatch<RoadmapOptions> = {}): RoadmapOptions {
  return parseOptions(optionsSchema, given);
}

/** @throws InputError if the periods' costs cannot be added up. */
export function assertOneCostUnit(periods: readonly Period[]): void {
  const units = periods.map(
    ({ network: { settings } }) => `${quote(settings.currency)} (${settings.costBasis})`,
  );
  const at = units.findIndex((unit) => unit !== units[0]);
  if (at < 0) return;
  refuse(
    'INVALID_PERIODS',
    `Period ${quote(periods[at].key)} has its prices in ${units[at]}, but the first in ${units[0]}. A roadmap has one currency and cost basis.`,
    ['periods', at],
  );
}

/** @throws InputError with paths such as `['periods', 1, 'key']`. */
export function assertPeriodKeys(periods: readonly { readonly key: string }[]): void {
  if (periods.length < 1 || periods.length > MOST_PERIODS) {
    const message = `A roadmap has 1 to ${MOST_PERIODS} periods, not ${periods.length}.`;
    refuse('INVALID_PERIODS', message, ['periods']);
  }
  refuseIfAny(
    periods.flatMap(({ key }, at): Finding | [] => {
      const path = ['periods', at, 'key'];
      const fault = keyFault(key);
      if (fault)
        return { code: 'INVALID_KEY', message: `The key of period ${at + 1} ${fault}.`, path };
      if (periods.findIndex((other) => other.key === key) === at) return [];
      return { code: 'DUPLICATE_KEY', message: `Two periods have the key ${quote(key)}.`, path };
    }),
  );
}
