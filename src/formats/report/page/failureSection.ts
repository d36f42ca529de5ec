import { counted, figure, NOTHING, rate } from '../../../display/figures.js';
import { losingTraffic } from '../../../model/design/rankScenarios.js';
import { listSome } from '../../../model/finding.js';
import type { PeriodFigures, ReportFigures } from '../figures/reportFigures.js';
import type { FailureFigures } from '../figures/resilience.js';
import { share, spareShare } from '../words.js';
import { paragraph, section, table, tag, type Column, type Content } from './html.js';

/** For each period. The workbook has them all. */
const MOST_SHOWN = { design: { worst: 5, losses: 12 }, roadmap: { worst: 3, losses: 5 } };

type Row = FailureFigures & { readonly period: string };

export function failureSection({ periods, roadmap }: ReportFigures): Content {
  const most = MOST_SHOWN[roadmap ? 'roadmap' : 'design'];
  const rows = (pick: (failures: readonly FailureFigures[]) => FailureFigures[]): Row[] =>
    periods.flatMap(({ name, failures }) => pick(failures).map((it) => ({ ...it, period: name })));
  const losses = rows((failures) => losingTraffic(failures).slice(0, most.losses));
  const omitted = rows(losingTraffic).length - losses.length;
  const lead: (Column<Row> | false)[] = [
    roadmap !== undefined && { heading: 'Period', look: 'label', cell: ({ period }) => period },
    { heading: 'Failure', cell: ({ description }) => description },
  ];
  return section(
    'Failures and headroom',
    paragraph(
      "When something fails, traffic moves to other links and fills them further. A load is the share of a link's capacity that is in use.",
      'Headroom is how much all traffic can grow, beyond what is assumed, and still fit within the safety margin in every failure planned for.',
    ),
    overview(periods, roadmap !== undefined),
    table<Row>(
      'The failures that load a link most',
      [
        ...lead,
        { heading: 'Busiest link', cell: ({ busiestLink }) => busiestLink ?? NOTHING },
        { heading: 'Load', look: 'number', cell: (it) => share(it.peakUtilization) },
      ],
      rows((failures) => failures.slice(0, most.worst)),
    ),
    losses.length > 0 && [
      table<Row>(
        'The failures that lose most traffic',
        [
          ...lead,
          { heading: 'Flows affected', cell: ({ lost }) => listSome(lost, 2) },
          { heading: 'Lost, one way', look: 'number', cell: ({ lostMbps }) => rate(lostMbps) },
          { heading: 'Of all traffic', look: 'number', cell: ({ lostShare }) => share(lostShare) },
        ],
        losses,
      ),
      tag(
        'p',
        { class: 'note' },
        'The assumptions accept these losses, which last until the repair: the traffic starts or ends at what has failed, or is cut off by it. The amount is that of the busier direction, and the share counts both.',
        omitted > 0 && ` The workbook lists ${counted(omitted, 'further failure')} with losses.`,
      ),
    ],
  );
}

function overview(periods: readonly PeriodFigures[], isRoadmap: boolean): Content {
  const number = (
    heading: string,
    cell: (period: PeriodFigures) => string,
  ): Column<PeriodFigures> => ({
    heading,
    look: 'number',
    cell,
  });
  return table<PeriodFigures>(
    null,
    [
      isRoadmap && { heading: 'Period', look: 'label', cell: ({ name }) => name },
      number('Failures checked', ({ failures }) => figure(failures.length)),
      number('Failures that lose traffic', ({ failures }) =>
        figure(losingTraffic(failures).length),
      ),
      number('Highest load, normally', (it) => share(it.nominalUtilization)),
      number('Highest load in a failure', ({ failures: [worst] }) =>
        worst ? share(worst.peakUtilization) : NOTHING,
      ),
      number('Headroom', ({ spareGrowth }) =>
        spareGrowth === null ? 'not known' : spareShare(spareGrowth),
      ),
    ],
    periods,
  );
}
