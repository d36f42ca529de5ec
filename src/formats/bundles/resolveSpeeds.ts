/** Finds each bundle's technology, and its members, from its speed or its capacity. */
import { listSome, quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import { MOST_MEMBERS } from '../../model/inputs/kinds.js';
import { speedName } from '../../model/speedName.js';
import { inventedTechnology } from '../defaults/fittingTechnologies.js';
import { placeOfField, UNREADABLE, type Draft, type DraftValues } from '../reading/draft.js';
import { mergedRows } from '../reading/mergedRows.js';
import { speedIn } from '../text/units.js';
import { allBundleRows, linkValues, listLinks, type BundleRow } from './linkRows.js';

type Technology = DraftValues<'technologies'>;

/** The bundles for which each was worked out from their capacity. */
type Assumed = Record<'speed' | 'members', BundleRow[]>;

/** The size of bundle that routers commonly allow. */
const USUAL_MAX_MEMBERS = 16;

/** The bundles have their routes. */
export function resolveSpeeds(draft: Draft): void {
  const rows = allBundleRows(draft);
  if (rows.length === 0) return;
  if (draft.rows.technologies.length + draft.base.technologies.length === 0)
    addChosenTechnologies(draft);
  const bySpeed = new Map<number, BundleRow[]>();
  const technologies = mergedRows(draft, 'technologies');
  const assumed: Assumed = { speed: [], members: [] };
  for (const row of rows) {
    const speed = memberSpeed(draft, row, technologies, assumed);
    if (speed !== undefined) append(bySpeed, speed, row);
  }
  const cause = `With no speed, a bundle's capacity is taken as that of all its members together: ${listLinks(assumed.speed)}. Call the column "Member speed" if it is that of one.`;
  draft.warnOfRows(assumed.speed, 'ASSUMED_MEANING', cause);
  const split = `No technology has the capacity of these bundles, so each gets the fewest equal members that add up to it: ${listLinks(assumed.members)}. A column "Members" or "Member speed" overrides this.`;
  draft.warnOfRows(assumed.members, 'ASSUMED_MEANING', split);
  if ([...technologies.values()].every(({ invented }) => invented))
    inventTechnologies(draft, technologies, new Set(bySpeed.keys()));
  chooseTechnologies(draft, bySpeed);
  allowBundles(draft, rows);
}

function addChosenTechnologies(draft: Draft): void {
  const chosen = draft.defaults.technologies ?? [];
  if (chosen.length === 0) return;
  for (const row of chosen) draft.add('technologies', { ...row });
  const message = `There are no technologies: those of the options are added (${listSome(chosen.map(({ key }) => key))}).`;
  draft.warnings.push({ code: 'DEFAULT_TECHNOLOGIES', message });
}

/** In Mbps; undefined if the row names its technology, or has a fault. Fills in its members. */
function memberSpeed(
  draft: Draft,
  row: BundleRow,
  technologies: ReadonlyMap<unknown, Technology>,
  assumed: Assumed,
): number | undefined {
  const { values, bundle } = row;
  const { technology, members } = values;
  const named = technologies.get(technology);
  const stated = named
    ? nominalMbps(named)
    : (bundle.speedMbps ?? (typeof technology === 'string' ? speedIn(technology) : undefined));
  const total = bundle.capacityMbps;
  if ([stated, total, members].includes(UNREADABLE)) {
    values.technology = UNREADABLE;
    return undefined;
  }
  if (typeof stated === 'number' && typeof total === 'number' && members == null) {
    if (Number.isInteger(total / stated)) values.members = total / stated;
    else {
      const cause = `${speedName(total)} is no whole number of members of ${speedName(stated)}.`;
      values.members = draft.fault(placeOfField(row, 'capacityMbps'), 'INVALID_VALUE', cause);
    }
  }
  if (named) return undefined;
  if (typeof stated === 'number') return stated;
  if (typeof total !== 'number') return undefined;
  if (members == null) {
    const speed = largestDivisor(total, technologies) ?? total;
    if (speed < total) {
      values.members = total / speed;
      assumed.members.push(row);
    }
    return speed;
  }
  if (typeof members !== 'number' || members <= 1) return total;
  assumed.speed.push(row);
  return total / members;
}

/** The highest real speed of which a bundle of a usual size has this capacity, in Mbps. */
function largestDivisor(
  total: number,
  technologies: ReadonlyMap<unknown, Technology>,
): number | undefined {
  const real = [...technologies.values()].filter(({ invented }) => !invented);
  if (real.some(({ capacityMbps }) => capacityMbps === total)) return total;
  return real
    .map((technology) => numberOrZero(nominalMbps(technology)))
    .filter(
      (speed) => Number.isInteger(total / speed) && total / speed <= USUAL_MAX_MEMBERS && total > 0,
    )
    .sort((left, right) => right - left)
    .at(0);
}

function nominalMbps({ speedMbps, capacityMbps }: Technology): unknown {
  return speedMbps ?? capacityMbps;
}

/** Without real prices, each speed in use gets a technology with a made-up one. */
function inventTechnologies(
  draft: Draft,
  technologies: ReadonlyMap<unknown, Technology>,
  speeds: Set<number>,
): void {
  for (const technology of technologies.values()) speeds.delete(nominalMbps(technology) as number);
  const maker = new KeyMaker([...technologies.keys()]);
  const rows = [...speeds].filter((speed) => speed > 0).map(inventedTechnology);
  if (rows.length === 0) return;
  for (const row of rows) draft.add('technologies', { ...row, key: maker.take(row.key) });
  const message = `There are no prices for the bundles' speeds: ${listSome(rows.map(({ key }) => key))} are added as technologies. Their prices are made up, and so is any design's cost.`;
  draft.warnings.push({ code: 'DEFAULT_TECHNOLOGIES', message });
}

function chooseTechnologies(draft: Draft, bySpeed: ReadonlyMap<number, BundleRow[]>): void {
  const technologies = [...mergedRows(draft, 'technologies').values()];
  const spans = mergedRows(draft, 'transportLinks');
  const links = linkValues(draft);
  const doubtful: BundleRow[] = [];
  for (const [speed, rows] of bySpeed) {
    const fitting = technologies.filter((it) => [it.speedMbps, it.capacityMbps].includes(speed));
    if (fitting.length === 0) refuseSpeed(draft, speed, rows);
    for (const row of fitting.length > 0 ? rows : []) {
      const { merged, stored } = links.get(row)!;
      const kept = fitting.find((it) => it.key === stored?.technology);
      const lengths = [merged.path].flat().map((span) => spans.get(span)?.lengthKm);
      const km = lengths.reduce((sum: number, each) => sum + numberOrZero(each), 0);
      row.values.technology = (kept ?? cheapestOver(km, fitting)).key;
      if (!kept && fitting.length > 1) doubtful.push(row);
    }
  }
  const cause = `Several technologies have the speed of these bundles, and each gets the cheapest that reaches: ${listLinks(doubtful)}. A column "technology" can name the one in use.`;
  draft.warnOfRows(doubtful, 'ASSUMED_MEANING', cause);
}

function numberOrZero(value: unknown): number {
  return typeof value === 'number' ? value : 0;
}

function cheapestOver(km: number, technologies: Technology[]): Technology {
  const reaching = technologies.filter(
    ({ reachKm }) => reachKm == null || numberOrZero(reachKm) >= km,
  );
  const price = (it: Technology): number =>
    numberOrZero(it.fixedCost) + numberOrZero(it.costPerKm) * km;
  return (reaching.length > 0 ? reaching : technologies).reduce((best, each) =>
    price(each) < price(best) ? each : best,
  );
}

function refuseSpeed(draft: Draft, speed: number, rows: BundleRow[]): void {
  for (const { values } of rows) values.technology = UNREADABLE;
  const hasBadSpeed = draft.rows.technologies.some(
    ({ values }) => nominalMbps(values) === UNREADABLE,
  );
  if (hasBadSpeed) return;
  const field = ['speedMbps', 'capacityMbps'].find((name) => rows[0].columns?.has(name));
  const cause = `No technology has members of ${speed} Mbps, as these bundles do: ${listLinks(rows)}. Add ${quote(speedName(speed))} to the prices, or check the unit and the members.`;
  draft.fault(placeOfField(rows[0], field ?? 'technology'), 'UNKNOWN_REFERENCE', cause);
}

/** At the model's default of one member, no bundle could grow. */
function allowBundles(draft: Draft, rows: BundleRow[]): void {
  const largest = rows.reduce(
    (most, { values }) => Math.max(most, numberOrZero(values.members)),
    1,
  );
  const stored = new Set<unknown>(draft.base.technologies.map(({ key }) => key));
  const open = draft.rows.technologies.filter(
    ({ values }) => values.maxMembers === undefined && !stored.has(values.key),
  );
  if (largest === 1 || open.length === 0) return;
  const most = Math.min(
    MOST_MEMBERS,
    Math.max(USUAL_MAX_MEMBERS, 2 ** Math.ceil(Math.log2(largest + 1))),
  );
  for (const { values } of open) values.maxMembers = most;
  const message = `The technologies do not say how many members a bundle may have, so it may have ${most}. A column "Max members" overrides this.`;
  draft.warnings.push({ code: 'DEFAULT_MAX_MEMBERS', message });
}
