import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { figure, percent, rate } from '../../display/figures.js';
import { useLoader } from '../client/remote.js';
import type { CarriedTrafficFragment } from '../generated/graphql.js';
import type { Fibre } from '../map/fibre.js';
import { scenarioName } from '../topology/scenarios.js';
import { travelName, type NamedLink } from '../topology/topology.js';
import { useAddress } from '../ui/address.js';
import { LongTable } from '../ui/longTable.js';
import { Loaded } from '../ui/states.js';
import { loadTrace } from './loadTrace.js';
import { WAYS, type TraceScope } from './useTracing.js';

/** What each direction of a link carries in one scenario. */
export function LinkTraffic(props: {
  fibre: Fibre;
  link: NamedLink;
  scope: TraceScope;
}): ReactNode {
  const { fibre, link, scope } = props;
  const remote = useLoader(loadTrace, scope.source, { scenario: scope.scenario, link: link.key });
  return (
    <section className="form" aria-label="Traffic on it">
      <h3>Traffic on it: {scenarioName(fibre, scope.key)}</h3>
      <Loaded remote={remote}>
        {(trace) =>
          WAYS.map((way) => (
            <Carried
              key={way}
              fibre={fibre}
              scenario={scope.key}
              name={link[`${way}Name`]}
              of={trace.link![way]}
            />
          ))
        }
      </Loaded>
    </section>
  );
}

function Carried(props: {
  fibre: Fibre;
  scenario: string;
  name: string;
  of: CarriedTrafficFragment;
}): ReactNode {
  const { fibre, scenario, name } = props;
  const { nodes, totalCount } = props.of;
  const { hrefWith } = useAddress();
  return (
    <>
      <LongTable
        rows={nodes}
        columns={[
          {
            heading: `Over ${name}`,
            cell: (row) => (
              <Link
                href={hrefWith({ scenario, link: null, traffic: row.traffic, from: row.from })}
                title={row.traffic}
              >
                {travelName(fibre, row)}
              </Link>
            ),
          },
          { heading: 'Share', right: true, cell: ({ share }) => percent(share, 1) },
          { heading: 'Committed', right: true, cell: (row) => rate(row.committedMbps) },
          nodes.some(({ excessMbps }) => excessMbps > 0) && {
            heading: 'Excess',
            right: true,
            cell: (row) => rate(row.excessMbps),
          },
        ]}
        empty={<p className="muted">Nothing crosses {name}.</p>}
      />
      {nodes.length < totalCount && (
        <small>
          The {figure(nodes.length)} largest of {figure(totalCount)} are listed.
        </small>
      )}
    </>
  );
}
