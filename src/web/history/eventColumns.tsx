import { Link } from 'wouter';
import { counted } from '../../display/figures.js';
import type { ListedEventFragment, EventType } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { inputName } from '../inputs/inputTables.js';
import { networkPath } from '../paths.js';
import type { Column } from '../ui/table.js';
import { moment, words } from '../words/format.js';
import { originOf } from './written.js';

graphql(`
  fragment ListedEvent on Event {
    id
    sequence
    type
    actor
    source
    at
    details
    revisions(first: 1) {
      totalCount
      nodes {
        kind
        key
        type
      }
    }
  }
`);

/** What the details of a write hold. */
interface Origin {
  readonly operation?: string;
  readonly files?: readonly { name: string; sha256: string }[];
}

const OPERATIONS = new Map([
  ['adoptDesign', 'Adoption of a design'],
  ['applyMetrics', 'Tuned metrics'],
  ['cloneNetwork', 'Copy of another network'],
]);

export function filesOf({ details }: ListedEventFragment): NonNullable<Origin['files']> {
  return (details as Origin).files ?? [];
}

export const WRITE_TYPES: EventType[] = ['NETWORK_CREATED', 'INPUTS_CHANGED'];

function isWrite({ type }: ListedEventFragment): boolean {
  return WRITE_TYPES.includes(type);
}

export function eventTitle(event: ListedEventFragment): string {
  if (!isWrite(event)) return words(event.type);
  return (
    OPERATIONS.get((event.details as Origin).operation ?? '') ??
    originOf(event.source, filesOf(event))
  );
}

function extentOf(event: ListedEventFragment): string | false {
  const { totalCount, nodes } = event.revisions;
  if (totalCount === 0) return isWrite(event) && 'Only which inputs the source no longer has';
  return totalCount === 1
    ? `${inputName(nodes[0])} ${nodes[0].type.toLowerCase()}`
    : counted(totalCount, 'input');
}

export function eventColumns(networkKey: string): Column<ListedEventFragment>[] {
  return [
    {
      heading: 'Who',
      cell: ({ actor, at }) => (
        <>
          {actor}
          <small className="below">{moment(at)}</small>
        </>
      ),
    },
    {
      heading: 'What',
      cell: (event) => (
        <>
          {event.revisions.totalCount > 0 ? (
            <Link href={networkPath(networkKey, 'history', event.id)}>{eventTitle(event)}</Link>
          ) : (
            eventTitle(event)
          )}
          <small className="below">{extentOf(event)}</small>
        </>
      ),
    },
  ];
}
