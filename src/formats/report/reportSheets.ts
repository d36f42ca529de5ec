/** A report's figures as sheets. A single design's have no column `period`. */
import { recordsOf, sheetOf, tidy, type DesignRecord } from '../design/records.js';
import type { Sheet } from '../tables/sheet.js';
import { conclusions, headline, summary } from './conclusions.js';
import { fromCents } from './figures/cents.js';
import type { InPeriods, PeriodFigures, ReportFigures } from './figures/reportFigures.js';
import type { Portion } from './figures/spending.js';

export function reportSheets(figures: ReportFigures): Sheet[] {
  const { periods, roadmap, currency, costBasis, invented } = figures;
  const unit = { currency, costBasis, ...(invented.length > 0 && { invented }) };
  /** Its columns are its records' fields. A sheet without records is left out. */
  const sheet = (name: string, records: readonly DesignRecord[]): Sheet[] =>
    records.length > 0 ? [sheetOf(name, recordsOf(Object.keys(records[0]), records))] : [];
  const byPeriod = (
    recordsIn: (period: PeriodFigures, at: number) => DesignRecord[],
  ): DesignRecord[] =>
    periods.flatMap((period, at) =>
      recordsIn(period, at).map((record) => ({
        ...(roadmap && { period: period.key }),
        ...record,
      })),
    );
  const portions = (column: string, all: readonly Portion[]): DesignRecord[] =>
    byPeriod((_, at) =>
      all
        .filter((it) => it.byPeriod[at] > 0)
        .map((it) => ({
          [column]: it.key,
          name: it.name,
          newCost: fromCents(it.byPeriod[at]),
          ...unit,
        })),
    );
  const whenHeld = ({ periods, ...item }: InPeriods<object>): DesignRecord => ({
    ...item,
    ...(roadmap && { periods: periods.join(', ') || 'all' }),
  });
  return [
    ...sheet('report', overview(figures)),
    ...sheet(
      'spendingByPeriod',
      byPeriod((period) => [{ ...spendingRecord(period), ...unit }]),
    ),
    ...sheet('spendingByKind', portions('kind', figures.byKind)),
    ...sheet('spendingBySite', portions('station', figures.bySite)),
    ...sheet(
      'purchases',
      byPeriod((period) => purchaseRecords(period).map((it) => ({ ...it, ...unit }))),
    ),
    ...sheet('headroom', byPeriod(headroomRecords)),
    ...sheet('failures', byPeriod(failureRecords)),
    ...sheet('assumptions', figures.assumptions.map(whenHeld)),
    ...sheet(
      'prices',
      figures.prices.map(({ key, ...price }) => ({
        technology: key,
        ...whenHeld(price),
        currency,
        costBasis,
      })),
    ),
    ...sheet(
      'decisions',
      byPeriod(({ decisions }) =>
        decisions.map(({ approval, actor, at, comment }) => ({
          approval,
          actor,
          at: at.toISOString(),
          comment,
        })),
      ),
    ),
    ...sheet(
      'hashes',
      byPeriod(({ inputsHash, designHash }) => [{ inputsHash, designHash }]),
    ),
  ];
}

function overview(figures: ReportFigures): DesignRecord[] {
  const { total, roadmap, provenance } = figures;
  const values = {
    network: figures.networkName,
    roadmap: roadmap?.name,
    answer: `${headline(figures)}. ${summary(figures)}`,
    ...Object.fromEntries(conclusions(figures).map((it) => [it.topic, it.statement])),
    newCost: fromCents(total.newCost),
    upkeep: fromCents(total.upkeep),
    total: fromCents(total.outlay),
    presentCost: fromCents(total.presentCost),
    currency: figures.currency,
    costBasis: figures.costBasis,
    discountRate: roadmap?.discountRate,
    upkeepShare: roadmap?.upkeepShare,
    kind: provenance?.kind,
    requestedBy: provenance?.requestedBy,
    requestedAt: provenance?.requestedAt.toISOString(),
    stale: provenance?.stale,
    readAt: provenance?.readAt.toISOString(),
    headHash: provenance?.headHash,
  };
  return Object.entries(values).flatMap(([figure, value]) =>
    value == null ? [] : { figure, value },
  );
}

function spendingRecord({ bound, ...period }: PeriodFigures): DesignRecord {
  return {
    newCost: fromCents(period.newCost),
    upkeep: fromCents(period.upkeep),
    total: fromCents(period.outlay),
    presentCost: fromCents(period.presentCost),
    cost: fromCents(period.cost),
    lowerBound: bound && fromCents(bound.lowerBound),
    gap: bound && tidy(bound.gap),
  };
}

function purchaseRecords({ purchases }: PeriodFigures): DesignRecord[] {
  return purchases.map(
    ({ kind, places: [near, far], link, technology, quantity, lengthKm, cost }) => ({
      kind,
      technology,
      quantity,
      link,
      station: near.station,
      dataNode: near.dataNode,
      farStation: far?.station ?? null,
      farDataNode: far?.dataNode ?? null,
      lengthKm,
      newCost: fromCents(cost),
    }),
  );
}

function headroomRecords(period: PeriodFigures): DesignRecord[] {
  const { growthFactor, headroom, spareGrowth, nominalUtilization, failures } = period;
  return [
    {
      trafficMbps: tidy(period.trafficMbps),
      growthFactor,
      headroom,
      spareGrowth: spareGrowth && tidy(spareGrowth),
      nominalUtilization,
      failureUtilization: failures.at(0)?.peakUtilization ?? null,
      failuresChecked: failures.length,
    },
  ];
}

function failureRecords({ failures }: PeriodFigures): DesignRecord[] {
  return failures.map(
    ({ key, description, peakUtilization, busiestLink, lostMbps, lostShare, lost }) => ({
      scenario: key,
      description,
      peakUtilization,
      busiestLink,
      lostMbps,
      lostShare,
      trafficRowsWithLosses: lost.length,
    }),
  );
}
