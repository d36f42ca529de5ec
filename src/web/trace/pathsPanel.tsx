import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { distance, figure, percent, rate } from '../../display/figures.js';
import type { TracedDirectionFragment } from '../generated/graphql.js';
import { nodeName } from '../map/fibre.js';
import { scenarioName } from '../topology/scenarios.js';
import { travelName, type Topology } from '../topology/topology.js';
import { useAddress } from '../ui/address.js';
import { Card, Facts, Tabs } from '../ui/layout.js';
import { LongTable } from '../ui/longTable.js';
import { Loaded } from '../ui/states.js';
import { WAYS, type Tracing } from './useTracing.js';

export function PathsPanel(props: { topology: Topology; tracing: Tracing }): ReactNode {
  const { topology } = props;
  const { scope, traffic, way, remote } = props.tracing;
  const { hrefWith } = useAddress();
  if (traffic === null) return null;
  return (
    <Card
      title={`Traffic ${traffic}`}
      actions={<Link href={hrefWith({ traffic: null, from: null })}>Close</Link>}
    >
      <Loaded remote={remote}>
        {({ traffic: trace }) => (
          <>
            <Tabs
              label="Direction"
              look="pills"
              tabs={WAYS.map((each) => ({
                label: travelName(topology.fibre, trace![each]),
                href: hrefWith({ from: trace![each].from }),
                current: each === way,
              }))}
            />
            <small>{scenarioName(topology.fibre, scope.key)}</small>
            <Paths key={way} topology={topology} of={trace![way]} />
          </>
        )}
      </Loaded>
    </Card>
  );
}

export function Paths(props: { topology: Topology; of: TracedDirectionFragment }): ReactNode {
  const { fibre, links } = props.topology;
  const { committedMbps, excessMbps, paths, pathCount, longestKm, lostShare, hops } = props.of;
  const backbone = new Set(paths.flatMap((path) => path.links));
  const isComplete = paths.length === pathCount;
  const access = isComplete ? hops.filter(({ link }) => !backbone.has(link)) : [];
  return (
    <>
      <Facts
        look="figures"
        of={{
          Committed: rate(committedMbps),
          Excess: excessMbps > 0 && rate(excessMbps),
          Paths: figure(pathCount),
          Longest: pathCount > 0 && distance(longestKm),
        }}
      />
      {lostShare > 0 && <p className="notice warn">{percent(lostShare, 1)} of it is lost here.</p>}
      <LongTable
        rows={paths}
        columns={[
          {
            heading: 'Path',
            cell: (path) => (
              <>
                {path.nodes.map((node) => nodeName(fibre, node)).join(' → ')}
                <small className="below">{path.links.join(', ')}</small>
              </>
            ),
          },
          { heading: 'Share', right: true, cell: ({ share }) => percent(share, 1) },
          { heading: 'Length', right: true, cell: ({ lengthKm }) => distance(lengthKm) },
        ]}
      />
      {access.length > 0 && (
        <small>
          Access links:{' '}
          {access
            .map(({ link, share }) => `${links.get(link)?.name ?? link} (${percent(share, 1)})`)
            .join(', ')}
          .
        </small>
      )}
      {!isComplete && (
        <small>The {figure(paths.length)} largest are listed. The map shows them all.</small>
      )}
    </>
  );
}
