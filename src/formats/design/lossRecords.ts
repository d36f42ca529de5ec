import { lostShares } from '../../model/design/lostShares.js';
import type { DesignReport } from '../../model/design/report.js';
import { indexByKey } from '../../model/inputs/keys.js';
import { TRAFFIC_FIGURES, twoWay } from '../../model/inputs/traffic.js';
import type { Network } from '../../model/inputs/types.js';
import { recordsOf, tidy, type DesignRecords } from './records.js';

/** What the rules excuse in each failure, after growth. */
export function lossRecords({ traffic, settings }: Network, report: DesignReport): DesignRecords {
  const rows = indexByKey(traffic);
  const records = report.scenarios.flatMap((scenario) =>
    [...lostShares(report, scenario)].map(([key, share]) => {
      const row = rows.get(key)!;
      const lost = twoWay(row, share * settings.growthFactor);
      return {
        scenario: scenario.key,
        traffic: key,
        a: row.a,
        b: row.b,
        share: tidy(share),
        ...Object.fromEntries(TRAFFIC_FIGURES.map((name) => [name, tidy(lost[name])])),
      };
    }),
  );
  return recordsOf(['scenario', 'traffic', 'a', 'b', 'share', ...TRAFFIC_FIGURES], records);
}
