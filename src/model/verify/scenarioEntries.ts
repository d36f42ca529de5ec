/** Checks what a document says about its scenarios, apart from their routing. */
import type { DocumentScenario, LostTraffic } from '../design/document.js';
import { listSome, quote } from '../finding.js';
import { indexByKey } from '../inputs/keys.js';
import { twoWay } from '../inputs/traffic.js';
import type { Failure } from '../rules/failures.js';
import { exceeds, type Audit } from './audit.js';
import type { RequiredTunnel } from './readTunnels.js';
import { reportTunnel } from './routeReader.js';

const FIGURES = [
  'committedMbps',
  'excessMbps',
  'reverseCommittedMbps',
  'reverseExcessMbps',
] as const;

export function sameMembers(left: readonly string[], right: readonly string[]): boolean {
  const members = new Set(left);
  return members.size === new Set(right).size && right.every((it) => members.has(it));
}

export function readScenarioEntries(
  { violations }: Audit,
  failures: readonly Failure[],
  listed: readonly DocumentScenario[],
): Map<string, DocumentScenario> {
  const selected = indexByKey(failures);
  const entries = new Map<string, DocumentScenario>();
  for (const entry of listed) {
    const report = (code: string, cause: string): void =>
      violations.add(code, `Scenario ${quote(entry.key)} ${cause}.`);
    const failure = selected.get(entry.key);
    if (!failure) {
      report('UNKNOWN_SCENARIO', 'is not a failure that the rules select');
      continue;
    }
    if (entries.has(entry.key)) report('DUPLICATE_SCENARIO', 'is listed twice');
    entries.set(entry.key, entry);
    for (const field of ['deadSpans', 'deadStations', 'deadNodes'] as const) {
      if (!entry[field] || sameMembers(entry[field], failure[field])) continue;
      const truth = listSome(failure[field].map(quote)) || 'none';
      report('WRONG_FAILURE', `misstates its ${field}, which are ${truth}`);
    }
  }
  return entries;
}

/** The document must list exactly the tunnels that the rules excuse, each with its size. */
export function checkLost(
  audit: Audit,
  scenario: string,
  excused: readonly RequiredTunnel[],
  listed: readonly LostTraffic[],
): void {
  const unlisted = indexByKey(excused);
  const differ = (left: number, right: number): boolean =>
    exceeds(left, right * (1 + 1e-9)) || exceeds(right, left * (1 + 1e-9));
  for (const lost of listed) {
    const tunnel = unlisted.get(lost.tunnel);
    unlisted.delete(lost.tunnel);
    if (!tunnel) {
      const message = `In scenario ${quote(scenario)}, tunnel ${quote(lost.tunnel)} is listed as lost twice, or although the rules do not excuse it.`;
      audit.violations.add('WRONG_LOST', message);
    } else if (
      lost.traffic !== tunnel.traffic ||
      FIGURES.some((figure) => differ(twoWay(lost)[figure], tunnel[figure]))
    ) {
      reportTunnel(
        audit,
        'WRONG_LOST',
        { scenario, tunnel },
        'is lost with the wrong traffic or size',
      );
    }
  }
  for (const tunnel of unlisted.values()) {
    reportTunnel(audit, 'WRONG_LOST', { scenario, tunnel }, 'is lost, but not listed as lost');
  }
}
