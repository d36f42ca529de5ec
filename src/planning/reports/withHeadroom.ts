import type { ReportedPeriod, ReportSubject } from '../../formats/report/subject.js';
import type { ReportFormat } from '../../formats/report/writeReport.js';
import { uses } from '../../model/inputs/features.js';
import { evaluateDesign } from '../../solver/evaluate/evaluateDesign.js';

/** Tunnels times scenarios. The search for a headroom takes about a second for so many. */
const MOST_FOR_A_WORKBOOK = 100_000;

export type UnmeasuredPeriod = Omit<ReportedPeriod, 'headroom'>;

export interface UnmeasuredSubject extends Omit<ReportSubject, 'periods'> {
  readonly periods: readonly UnmeasuredPeriod[];
}

/** Evaluates each period's links. */
export function withHeadroom(
  subject: UnmeasuredSubject,
  formats: readonly ReportFormat[],
): ReportSubject {
  const [first] = subject.periods;
  // A design's workbook is also its plain export, which must stay quick.
  if (!subject.roadmap && !formats.includes('HTML') && isSlowToEvaluate(first)) {
    return { ...subject, periods: [{ ...first, headroom: null }], skipsHeadroom: true };
  }
  const periods = subject.periods.map((period) => {
    const { network, document } = period;
    const { links, accessLinks } = document;
    const { headroom } = evaluateDesign(network, links, undefined, accessLinks, {
      routing: document,
    });
    return { ...period, headroom };
  });
  return { ...subject, periods };
}

function isSlowToEvaluate({ network, report: { tunnels, scenarios } }: UnmeasuredPeriod): boolean {
  return !uses(network, 'igp') && tunnels.length * scenarios.length > MOST_FOR_A_WORKBOOK;
}
