import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNetwork } from '../networks/openNetwork.js';
import { networkPath, withQuery } from '../paths.js';

/** Opens a design's map at one of its links. */
export function LinkToMap(props: {
  designId: string;
  link: { key: string; name: string };
}): ReactNode {
  const mapPath = networkPath(useNetwork().key, 'designs', props.designId);
  return <Link href={withQuery(mapPath, { link: props.link.key })}>{props.link.name}</Link>;
}
