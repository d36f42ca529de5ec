import type { ReactNode } from 'react';
import { multiple } from '../../display/figures.js';
import { useAction } from '../client/useAction.js';
import { LinkToMap } from '../designs/linkToMap.js';
import type { LinkStatusFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { Badge } from '../ui/badge.js';
import { LongTable } from '../ui/longTable.js';
import { Problems } from '../ui/states.js';

graphql(`
  fragment LinkBuild on LinkBuild {
    technology
    members
    path
    metric
  }
`);

graphql(`
  fragment LinkStatus on LinkStatus {
    state
    kind
    potentialEdge
    a
    b
    existingLink
    planned
    differences
    designed {
      ...LinkBuild
    }
    built {
      ...LinkBuild
    }
  }
`);

const BUILD_LINK = graphql(`
  mutation BuildLink($networkId: ID!, $key: String!) {
    payload: updateExistingLink(input: { networkId: $networkId, key: $key, planned: false }) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

const BUILD_ACCESS_LINK = graphql(`
  mutation BuildAccessLink($networkId: ID!, $key: String!) {
    payload: updateExistingAccessLink(input: { networkId: $networkId, key: $key, planned: false }) {
      userErrors {
        ...Refusal
      }
    }
  }
`);

export function LinkStatusTable({
  designId,
  links,
}: {
  designId: string;
  links: readonly LinkStatusFragment[];
}): ReactNode {
  const { id: networkId } = useNetwork();
  const mayEdit = useMayWrite('PLANNER');
  const build = { BACKBONE: useAction(BUILD_LINK), ACCESS: useAction(BUILD_ACCESS_LINK) };
  const planned = ({ kind, existingLink: key }: LinkStatusFragment): ReactNode => (
    <span className="row">
      <span className="muted">Only planned</span>
      {mayEdit && (
        <button
          disabled={build[kind].busy}
          onClick={() => build[kind].run({ networkId, key: key! })}
        >
          Mark as built
        </button>
      )}
    </span>
  );
  return (
    <>
      <Problems problems={[...build.BACKBONE.problems, ...build.ACCESS.problems]} />
      <LongTable
        rows={links}
        pageSize={25}
        columns={[
          { heading: 'State', cell: ({ state }) => <Badge of={state} /> },
          {
            heading: 'Link',
            cell: ({ kind, a, b, potentialEdge: link, designed }) => (
              <>
                {link && designed ? (
                  <LinkToMap designId={designId} query={{ link }}>
                    {a} – {b}
                  </LinkToMap>
                ) : (
                  `${a} – ${b}`
                )}
                {kind === 'ACCESS' && <small className="below">Access link</small>}
              </>
            ),
          },
          { heading: 'Key', cell: ({ existingLink }) => existingLink },
          { heading: 'In the plan', cell: (link) => describeBuild(link.designed, link) },
          {
            heading: 'In the network',
            cell: (link) => (link.planned ? planned(link) : describeBuild(link.built, link)),
          },
        ]}
        empty={<p className="muted">No link is in this state.</p>}
      />
    </>
  );
}

/** The path and the metric show only where they differ. */
function describeBuild(
  build: LinkStatusFragment['built'],
  { differences }: LinkStatusFragment,
): ReactNode {
  if (!build) return <span className="muted">None</span>;
  return (
    <>
      {multiple(build.members, build.technology)}
      {differences.includes('PATH') && <small className="below">on {build.path.join(', ')}</small>}
      {differences.includes('METRIC') && <small className="below">metric {build.metric}</small>}
    </>
  );
}
