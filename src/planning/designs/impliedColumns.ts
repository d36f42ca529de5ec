/**
 * Columns that are null where a row's other columns imply them. A design with single members and
 * equal directions stores none, and so has the rows, and the hash, that any release gives it.
 */
import type { LinkReport, TunnelReport } from '../../model/design/report.js';

type Columns = Record<string, number>;
type Sparse<Implied extends Columns> = { [Name in keyof Implied]: number | null };

type LinkBasis = Pick<LinkReport, 'action' | 'nominalLoadMbps' | 'worstLoadMbps'>;
type ImpliedOfLink = Pick<
  LinkReport,
  'members' | 'addedMembers' | `${'nominal' | 'worst'}${'Forward' | 'Reverse'}Mbps`
>;

export function impliedOfLink({
  action,
  nominalLoadMbps,
  worstLoadMbps,
}: LinkBasis): ImpliedOfLink {
  return {
    members: 1,
    addedMembers: action === 'KEEP' ? 0 : 1,
    nominalForwardMbps: nominalLoadMbps,
    nominalReverseMbps: nominalLoadMbps,
    worstForwardMbps: worstLoadMbps,
    worstReverseMbps: worstLoadMbps,
  };
}

export function impliedOfTunnel({
  committedMbps,
  excessMbps,
}: Pick<TunnelReport, 'committedMbps' | 'excessMbps'>): Pick<
  TunnelReport,
  'reverseCommittedMbps' | 'reverseExcessMbps'
> {
  return { reverseCommittedMbps: committedMbps, reverseExcessMbps: excessMbps };
}

/** The row's values of the implied columns, with null for those that are as implied. */
export function sparseColumns<Implied extends Columns>(
  row: NoInfer<Implied>,
  implied: Implied,
): Sparse<Implied> {
  const columns = Object.keys(implied).map((it) => [it, row[it] === implied[it] ? null : row[it]]);
  return Object.fromEntries(columns) as Sparse<Implied>;
}

/** Undoes `sparseColumns`. */
export function fullColumns<Implied extends Columns>(
  row: NoInfer<Sparse<Implied>>,
  implied: Implied,
): Implied {
  const columns = Object.keys(implied).map((it) => [it, row[it] ?? implied[it]]);
  return Object.fromEntries(columns) as Implied;
}
