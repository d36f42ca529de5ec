import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { WrittenFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { moment } from '../words/format.js';

graphql(`
  fragment Written on Revision {
    kind
    actor
    at
    source
    files {
      name
      tables
    }
    event {
      id
    }
  }
`);

const SOURCES = new Map([
  ['api', 'Edit'],
  ['import', 'Upload'],
]);

/** Such as "Upload of spans.csv". A sync goes by its source's name. */
export function originOf(source: string, files: readonly { name: string }[]): string {
  const way = SOURCES.get(source) ?? source;
  if (files.length === 0) return way;
  return `${way} of ${files.length > 2 ? `${files.length} files` : files.map(({ name }) => name).join(' and ')}`;
}

/** Who wrote a revision, when, and from where, which leads to all that was written with it. */
export function Written({ of }: { of: WrittenFragment }): ReactNode {
  const { kind, actor, at, source, files, event } = of;
  const ofTable = files.filter(({ tables }) => tables?.includes(kind));
  return (
    <>
      {actor},{' '}
      <Link href={networkPath(useNetwork().key, 'history', event.id)}>
        {originOf(source, ofTable.length > 0 ? ofTable : files)}
      </Link>
      <small className="below">{moment(at)}</small>
    </>
  );
}
