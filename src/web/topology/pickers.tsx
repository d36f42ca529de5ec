/** Names that show what they name on the map. */
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { spanName, type Fibre } from '../map/fibre.js';
import { NOTHING_PICKED } from '../map/useMarks.js';
import { useAddress } from '../ui/address.js';
import { scenarioName } from './scenarios.js';
import type { NamedLink } from './topology.js';

/** How many of the worst links or scenarios a panel shows at a time. */
export const SHOWN = 6;

/** `name` is that of one of its directions. */
export function PickLink(props: { link: { key: string; name: string }; name?: string }): ReactNode {
  const { link, name = link.name } = props;
  return <Link href={useAddress().hrefWith({ ...NOTHING_PICKED, link: link.key })}>{name}</Link>;
}

export function CloseLink(): ReactNode {
  return <Link href={useAddress().hrefWith({ link: null })}>Close</Link>;
}

export function PickScenario({ fibre, scenario }: { fibre: Fibre; scenario: string }): ReactNode {
  const href = useAddress().hrefWith({ scenario, link: null, tunnel: null });
  return <Link href={href}>{scenarioName(fibre, scenario)}</Link>;
}

/** The stations that a link passes. The sign between two cuts that span. */
export function FibrePath({
  fibre,
  link,
}: {
  fibre: Fibre;
  link: Pick<NamedLink, 'a' | 'path'>;
}): ReactNode {
  const { hrefWith } = useAddress();
  const stations = [fibre.stationOf.get(link.a.key)!];
  for (const { key } of link.path) {
    const { a, b } = fibre.spans.get(key)!;
    stations.push(a === stations.at(-1) ? b : a);
  }
  return stations.map((station, at) => {
    const span = link.path[at]?.key;
    return (
      <Fragment key={at}>
        {fibre.stations.get(station)!.name}{' '}
        {span && (
          <Link
            href={hrefWith({ scenario: `link:${span}` })}
            title={`Cut ${spanName(fibre, span)}`}
          >
            →
          </Link>
        )}{' '}
      </Fragment>
    );
  });
}
