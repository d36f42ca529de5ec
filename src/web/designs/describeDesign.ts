import { counted } from '../../display/figures.js';
import type { DesignKind, ListedDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { fieldTexts } from '../history/fieldChanges.js';
import { inputName } from '../inputs/inputTables.js';
import { inventedText } from '../networks/invented.js';
import { networkPath } from '../paths.js';

graphql(`
  fragment ListedDesign on Design {
    id
    createdAt
    cost
    newCost
    gap
    currency
    costBasis
    kind
    whatIf
    isPlanOfRecord
    outcome
    approval
    stale
    routing
    invented
    run {
      id
      study {
        id
        name
      }
    }
    period {
      key
      roadmap {
        id
        name
      }
    }
    overrides(first: 3) {
      totalCount
      nodes {
        ...Change
      }
    }
  }
`);

export const KIND_NAMES: Record<DesignKind, string> = {
  SOLVE: 'Solve',
  WHAT_IF: 'What-if',
  STUDY_CASE: 'Study case',
  ROADMAP_PERIOD: 'Roadmap period',
  REPLAY: 'Replay',
};

export function kindName({ kind, whatIf }: ListedDesignFragment): string {
  return kind === 'REPLAY' && whatIf ? 'Replay of a what-if' : KIND_NAMES[kind];
}

/** The study or roadmap that it belongs to, and what it assumes. Empty for a plain solve. */
export function detailsOf({ run, period, overrides }: ListedDesignFragment): string {
  const assumed = overrides.nodes
    // A period's other overrides are what the earlier periods build.
    .filter(({ kind }) => !period || kind === 'SETTINGS')
    .map((change) =>
      change.kind === 'SETTINGS'
        ? fieldTexts(change)
            .map((texts) => texts.join(' '))
            .join('; ')
        : `${inputName(change)} ${change.type.toLowerCase()}`,
    );
  const more = period ? 0 : overrides.totalCount - assumed.length;
  const source = period
    ? `${period.roadmap.name ?? 'Unnamed roadmap'}, ${period.key}`
    : run.study && (run.study.name ?? 'Unnamed study');
  return [source, ...assumed, more > 0 && counted(more, 'other input')].filter(Boolean).join('; ');
}

/** All that it is, where there is room only for text. */
export function describeDesign(design: ListedDesignFragment): string {
  const { isPlanOfRecord, invented } = design;
  const details = detailsOf(design);
  const parts = [
    isPlanOfRecord && 'Plan of record',
    kindName(design) + (details && ` (${details})`),
    invented.length > 0 && inventedText(invented),
  ];
  return parts.filter(Boolean).join(', ');
}

const SHORT_HASH_LENGTH = 12;

export function shortHash({ hash }: { hash: string }): string {
  return hash.slice(0, SHORT_HASH_LENGTH);
}

/** For the names of its files. */
export function aboutDesign(design: { hash: string; network: { key: string } }): string[] {
  return [design.network.key, shortHash(design)];
}

/** The page that says why it is stale, and lists all its overrides. */
export function reasonPath(networkKey: string, id: string): string {
  return networkPath(networkKey, 'designs', id, 'provenance');
}
