/** An evaluation, for people: the worst first. */
import type {
  EvaluatedLink,
  EvaluatedScenario,
  Evaluation,
} from '../../model/design/evaluation.js';
import { fails, losingTraffic, worstFirst } from '../../model/design/rankScenarios.js';
import { listSome } from '../../model/finding.js';
import { uses } from '../../model/inputs/features.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import { peakColumns, sizeColumns } from './linkColumns.js';
import { amount, counted, money, paragraphs, percent, tableOf, type Column } from './terminal.js';

/** Of each list of scenarios. */
const MOST_SHOWN = 10;
const MOST_REASONS = 3;

export function describeEvaluation(
  network: Network,
  evaluation: Evaluation,
  { showsAll = false } = {},
): string[] {
  const { verdict, cost, links, violations, scenarios } = evaluation;
  const failing = worstFirst(scenarios).filter(fails);
  const most = showsAll ? Infinity : MOST_SHOWN;
  const priced = uses(network, 'cards') ? 'the links and their equipment' : 'the links';
  return paragraphs(
    linkTable(network, links),
    scenarioTable(FAILURE_COLUMNS, failing, most),
    reasons(failing, showsAll ? Infinity : MOST_REASONS),
    scenarioTable(LOSS_COLUMNS, losingTraffic(scenarios), most),
    [
      ...violations.map(({ message }) => message),
      `${verdict}: ${priced} cost ${money(cost, network.settings)}, and fail in ${failing.length} of ${scenarios.length} scenarios.`,
      ...headroom(network, evaluation),
    ],
  );
}

function linkTable(network: Network, links: readonly EvaluatedLink[]): string[] {
  const edges = indexByKey(network.potentialEdges);
  const peakOf = (link: EvaluatedLink): number => link.worstLoadMbps / link.capacityMbps;
  return tableOf<EvaluatedLink>(
    [
      ['link', (link) => link.potentialEdge],
      ['from', (link) => edges.get(link.potentialEdge)!.a],
      ['to', (link) => edges.get(link.potentialEdge)!.b],
      ...sizeColumns(network),
      ['>cost', (link) => amount(link.cost)],
      ...peakColumns(network),
    ],
    links.toSorted((left, right) => peakOf(right) - peakOf(left)),
  );
}

const FAILURE_COLUMNS: Column<EvaluatedScenario>[] = [
  ['fails in', ({ key }) => key],
  ['verdict', ({ verdict }) => verdict],
  ['>peak', ({ peakUtilization }) => percent(peakUtilization, 0)],
  ['>unrouted Mbps', ({ unroutedMbps }) => mbps(unroutedMbps)],
  [
    'above the ceiling',
    ({ overloads }) =>
      listSome(
        overloads.map((it) => `${it.potentialEdge} ${percent(it.utilization, 0)}`),
        3,
      ),
  ],
];

const LOSS_COLUMNS: Column<EvaluatedScenario>[] = [
  ['excused in', ({ key }) => key],
  ['>lost Mbps', ({ lostMbps }) => mbps(lostMbps)],
  ['traffic', ({ lost }) => listSome(lost, 3)],
];

function mbps(value: number): string {
  return String(Number(value.toFixed(value < 100 ? 2 : 0)));
}

function scenarioTable(
  columns: Column<EvaluatedScenario>[],
  scenarios: readonly EvaluatedScenario[],
  most: number,
): string[] {
  if (scenarios.length === 0) return [];
  const more = scenarios.length - most;
  return [
    ...tableOf(columns, scenarios.slice(0, most)),
    ...(more > 0 ? [`--all shows ${counted(more, 'more scenario')}.`] : []),
  ];
}

function reasons(failing: readonly EvaluatedScenario[], most: number): string[] {
  return failing
    .slice(0, most)
    .map(
      ({ key, reasons, unrouted }) =>
        `${key}: ${reasons[0]?.message ?? `No path for traffic ${listSome(unrouted)}.`}`,
    );
}

function headroom({ settings }: Network, { headroom, verdict }: Evaluation): string[] {
  if (headroom === null) {
    return verdict === 'FITS' ? [] : ['Headroom: no growth factor is known to fit.'];
  }
  // Rounded down, so that the figure shown fits too.
  const scale = 10 ** (2 - Math.floor(Math.log10(headroom)));
  const shown = Number(
    (Math.floor(Number((headroom * scale).toPrecision(12))) / scale).toPrecision(3),
  );
  return [
    `Headroom: a growth factor of ${shown} is known to fit, and ${settings.growthFactor} is asked.`,
  ];
}
