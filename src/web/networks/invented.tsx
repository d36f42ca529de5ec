/** Marks for figures that were made up. */
import type { ReactNode } from 'react';
import { listed } from '../../model/finding.js';
import type { Invented } from '../generated/graphql.js';

export function inventedText(invented: readonly Invented[]): string {
  return `Invented ${listed(invented.map((each) => each.toLowerCase()))}`;
}

export function InventedBadge({ of }: { of: readonly Invented[] }): ReactNode {
  return of.length > 0 && <span className="badge warn">{inventedText(of)}</span>;
}

export function InventedNotice({ of }: { of: readonly Invented[] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <p className="notice warn" role="note">
      <strong>{inventedText(of)}.</strong> Some figures were made up for want of real ones, so what
      rests on them is only an illustration.
    </p>
  );
}
