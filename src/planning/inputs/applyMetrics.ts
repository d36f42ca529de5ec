/** Setting the IGP metrics of existing links, which the caller names by potential edge. */
import { listSome, quote, refuseIfAny, type Finding } from '../../model/finding.js';
import { valueFault } from '../../model/inputs/fields.js';
import { KIND } from '../../model/inputs/kinds.js';
import { applyPatch } from '../../model/inputs/patch.js';
import { pathKmIn } from '../../model/inputs/pathKm.js';
import type { ExistingLink, Network } from '../../model/inputs/types.js';
import { metricOfLength, metricPerKm } from '../../model/rules/metrics.js';
import type { Author } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import { planWrite } from './planWrite.js';
import { writeInputs, type Write, type WriteResult } from './writeInputs.js';

interface LinkMetric {
  readonly potentialEdge: string;
  readonly metric: number;
}

interface MetricsRequest extends Pick<Write, 'dryRun'> {
  readonly networkId: string;
  readonly metrics: readonly LinkMetric[];
}

type MetricRow = Pick<ExistingLink, 'key' | 'metric'>;

export function applyMetrics(
  planner: Planner,
  author: Author,
  { networkId, metrics, dryRun }: MetricsRequest,
): Promise<WriteResult> {
  const plan: Write['plan'] = (live) => {
    const given = givenRows(live.network!, metrics);
    const held = heldRows(live.network!, given);
    const planned = planWrite(live, { existingLinks: [...given, ...held] });
    return { ...planned, warnings: held.length > 0 ? [heldWarning(held)] : [] };
  };
  const write = { author, dryRun, plan, origin: { operation: 'applyMetrics' } };
  return writeInputs(planner, { id: networkId }, write);
}

function givenRows({ existingLinks }: Network, metrics: readonly LinkMetric[]): MetricRow[] {
  const builtOn = new Map(existingLinks.map(({ key, potentialEdge }) => [potentialEdge, key]));
  const seen = new Set<string>();
  const faults: Finding[] = [];
  metrics.forEach(({ potentialEdge, metric }, at) => {
    const report = (code: string, field: string, cause: string): void => {
      const message = `Potential edge ${quote(potentialEdge)}: ${cause}.`;
      faults.push({ code, message, path: ['metrics', at, field] });
    };
    if (!builtOn.has(potentialEdge)) report('NOT_FOUND', 'potentialEdge', 'no link exists on it');
    if (seen.has(potentialEdge)) report('DUPLICATE_KEY', 'potentialEdge', 'it is listed twice');
    seen.add(potentialEdge);
    const fault = valueFault(KIND.existingLinks.fields.metric, metric);
    if (fault) report('INVALID_VALUE', 'metric', `the metric ${fault}`);
  });
  refuseIfAny(faults);
  return metrics.map(({ potentialEdge, metric }) => ({ key: builtOn.get(potentialEdge)!, metric }));
}

/**
 * A link that states no metric follows the scale of those that do. Where the given metrics would
 * move it, it comes to state the one that it has.
 */
function heldRows(network: Network, given: readonly MetricRow[]): MetricRow[] {
  const changed = applyPatch(network, { existingLinks: given });
  const [before, after] = [network, changed].map(metricPerKm);
  const kmOf = pathKmIn(network);
  const unstated = changed.existingLinks
    .filter(({ metric }) => metric == null)
    .map(({ key, path }) => ({ key, km: kmOf(path) }));
  // All or none: each that is held would move the scale again.
  if (unstated.every(({ km }) => metricOfLength(before, km) === metricOfLength(after, km)))
    return [];
  return unstated.map(({ key, km }) => ({ key, metric: metricOfLength(before, km) }));
}

function heldWarning(held: readonly MetricRow[]): Finding {
  return {
    code: 'METRICS_HELD',
    message: `These existing links stated no metric, and would have followed the scale of the given ones, so each was set to the metric that it had: ${listSome(held.map(({ key }) => quote(key)))}.`,
    inputs: held.map(({ key }) => ({ kind: 'existingLinks', key })),
  };
}
