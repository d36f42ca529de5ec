/** What a plan rests on: its assumptions, what is proven of it, and its record. */
import { counted, NOTHING, precise, rate } from '../../../display/figures.js';
import { listed } from '../../../model/finding.js';
import { append } from '../../../model/groupBy.js';
import type { InPeriods, PeriodFigures, Price, ReportFigures } from '../figures/reportFigures.js';
import type { Decision } from '../subject.js';
import { amountsLike, DECIDED, moment, priceUnit, share } from '../words.js';
import { definitions, detail, paragraph, section, table, tag, type Content } from './html.js';

const INVENTED = tag('span', { class: 'flag' }, 'Invented');

export function assumptionSection(figures: ReportFigures): Content {
  const topics = new Map<string, Content[]>();
  for (const { topic, statement, periods, invented } of figures.assumptions) {
    const when = periods.length > 0 && `${listed(periods)}: `;
    append(topics, topic, tag('p', {}, invented && INVENTED, when, statement));
  }
  return section(
    'Assumptions',
    paragraph(
      'The plan holds as far as these do.',
      figures.invented.length > 0 && 'Those marked as invented did not come from real data.',
    ),
    definitions(topics),
    priceTable(figures),
  );
}

function priceTable(figures: ReportFigures): Content {
  const { prices } = figures;
  return table<InPeriods<Price>>(
    `Prices, in ${priceUnit(figures)}`,
    [
      {
        heading: 'Circuit type',
        cell: ({ key, invented, periods }) => [
          `${key} `,
          invented && INVENTED,
          periods.length > 0 && detail(listed(periods)),
        ],
      },
      { heading: 'Capacity', look: 'number', cell: (it) => rate(it.capacityMbps) },
      { heading: 'For each circuit', look: 'number', cell: (it) => precise(it.fixedCost) },
      { heading: 'And for each km of it', look: 'number', cell: (it) => precise(it.costPerKm) },
      prices.some(({ portsPerCard }) => portsPerCard !== null) && {
        heading: 'Line card',
        look: 'number',
        cell: ({ cardCost, portsPerCard }) =>
          portsPerCard === null
            ? NOTHING
            : `${precise(cardCost)} for ${counted(portsPerCard, 'port')}`,
      },
    ],
    prices,
  );
}

export function proofSection(figures: ReportFigures): Content {
  const { periods, roadmap, provenance } = figures;
  const bounded = periods.some(({ bound }) => bound);
  const amount = amountsLike(periods.flatMap((it) => [it.newCost, it.bound?.lowerBound ?? 0]));
  return section(
    'Could it cost less?',
    paragraph(
      'A computer search found this plan, and a separate check confirmed its prices and its loads in every failure planned for.',
      bounded
        ? 'The search also proves a floor, below which no plan can cost. The cheapest plan lies between the floor and this one, and the floor itself may be out of reach.'
        : 'The search proved no floor on the cost, so how much a better plan might save is not known.',
      bounded &&
        roadmap !== undefined &&
        "Each floor is for one period's purchases, given what the earlier periods bought. The floors do not add up to one for the roadmap, and a period may spend above its floor on purpose, to save later.",
      bounded && !provenance && 'The check does not repeat that proof.',
    ),
    bounded &&
      table<PeriodFigures>(
        null,
        [
          roadmap !== undefined && { heading: 'Period', cell: ({ name }) => name },
          {
            heading: `Purchases, ${priceUnit(figures)}`,
            look: 'number',
            cell: ({ newCost }) => amount(newCost),
          },
          {
            heading: 'Proven floor',
            look: 'number',
            cell: ({ bound }) => (bound ? amount(bound.lowerBound) : 'none'),
          },
          {
            heading: 'Most that could be saved',
            look: 'number',
            cell: ({ bound }) => (bound ? share(bound.gap) : 'not known'),
          },
        ],
        periods,
      ),
  );
}

export function recordSection({ periods, roadmap, provenance }: ReportFigures): Content {
  const hash = (text: string): Content => tag('code', {}, text);
  const facts = periods.flatMap(({ name, inputsHash, designHash }): [string, Content][] => [
    [roadmap ? `${name}: data` : 'Data', hash(inputsHash)],
    [roadmap ? `${name}: plan` : 'Plan', hash(designHash)],
  ]);
  if (provenance) facts.push(["Network's history", hash(provenance.headHash)]);
  return section(
    'Approval and identity',
    provenance
      ? paragraph(
          `This plan was asked for by ${provenance.requestedBy} on ${moment(provenance.requestedAt)}, for the network ${provenance.networkKey}.`,
          `This report shows the record as it stood on ${moment(provenance.readAt)}.`,
          `The network's data were then ${provenance.stale ? 'no longer' : 'still'} those that the plan started from.`,
          periods.every(({ decisions }) => decisions.length === 0) && 'No decision was recorded.',
        )
      : paragraph(
          'This report was made from files. They do not say who has approved the plan, or whether the network has changed since.',
        ),
    table<Decision & { period: string }>(
      'Decisions',
      [
        roadmap !== undefined && { heading: 'Period', look: 'label', cell: ({ period }) => period },
        { heading: 'Decision', look: 'label', cell: ({ approval }) => DECIDED[approval] },
        { heading: 'By', look: 'label', cell: ({ actor }) => actor },
        { heading: 'On', look: 'label', cell: ({ at }) => moment(at) },
        { heading: 'Comment', cell: ({ comment }) => comment },
      ],
      periods.flatMap(({ name, decisions }) => decisions.map((it) => ({ ...it, period: name }))),
    ),
    paragraph(
      'These fingerprints (SHA-256 hashes) tell an auditor exactly which data and which plan this report is about. A change to any figure in them gives another fingerprint.',
    ),
    definitions(facts),
  );
}
