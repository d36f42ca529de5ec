import type { RoadmapPeriod } from '../../db/generated/client.js';
import { spendingByPeriod, type PeriodSpending } from '../../model/roadmap.js';
import { findDesigns, type DesignRecord } from '../designs/findDesigns.js';
import type { Overrides } from '../inputs/overrides.js';
import type { Planner } from '../planner.js';
import { roadmapDocumentsOf, type RoadmapRecord } from './findRoadmaps.js';

type PeriodAddress = Pick<RoadmapPeriod, 'roadmapId' | 'position'>;

export interface PeriodRecord extends PeriodAddress {
  readonly roadmap: RoadmapRecord;
  readonly key: string;
  /** Null until the roadmap ends, and for a period that it did not reach. */
  readonly runId: string | null;
  readonly design: DesignRecord | null;
  readonly spending: PeriodSpending | null;
}

/** Each roadmap's periods, in order. One that was read before it ended shows no results. */
export async function findPeriods(
  planner: Planner,
  roadmaps: readonly RoadmapRecord[],
): Promise<PeriodRecord[][]> {
  const results = roadmaps.map((it) => roadmapDocumentsOf(it).roadmapResult?.periods ?? []);
  const [periods, stored] = await Promise.all([
    planner.db.prisma.roadmapPeriod.findMany({
      where: { roadmapId: { in: roadmaps.map(({ id }) => id) } },
      select: { roadmapId: true, position: true, key: true },
      orderBy: { position: 'asc' },
    }),
    findDesigns(planner, { runId: { in: results.flat().map(({ runId }) => runId) }, rank: 1 }),
  ]);
  const designOfRun = new Map(stored.map((design) => [design.runId, design]));
  return roadmaps.map((roadmap, at) => {
    // Only the last period that was reached can lack a design.
    const designs = results[at].flatMap(({ runId }) => designOfRun.get(runId) ?? []);
    const spending = spendingByPeriod(roadmap, designs);
    return periods
      .filter(({ roadmapId }) => roadmapId === roadmap.id)
      .map((period) => ({
        ...period,
        roadmap,
        runId: results[at].at(period.position)?.runId ?? null,
        design: designs.at(period.position) ?? null,
        spending: spending.at(period.position) ?? null,
      }));
  });
}

export function overridesOf({ overrides }: Pick<RoadmapPeriod, 'overrides'>): Overrides {
  return JSON.parse(overrides) as Overrides;
}

/** Apart from `findPeriods`, because a period may replace all the traffic. */
export async function findOverrides(
  { db }: Planner,
  { roadmapId, position }: PeriodAddress,
): Promise<Overrides> {
  const where = { roadmapId_position: { roadmapId, position } };
  return overridesOf(await db.prisma.roadmapPeriod.findUniqueOrThrow({ where }));
}
