import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath, withQuery, type Query } from '../paths.js';

/** Opens a design's map at what `query` picks: a `link`, a `span` or a `station`. */
export function LinkToMap(props: {
  designId: string;
  query: Query;
  children: ReactNode;
}): ReactNode {
  const mapPath = networkPath(useNetwork().key, 'designs', props.designId);
  return <Link href={withQuery(mapPath, props.query)}>{props.children}</Link>;
}
