import type { ReactNode } from 'react';
import { amount, costUnit } from '../../../display/figures.js';
import { nodeOf, useRemote } from '../../client/remote.js';
import type { OpenDesignFragment } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { namesOf } from '../../map/names.js';
import { DownloadButton } from '../../session/downloadButton.js';
import { MetricChanges } from '../../topology/metricChanges.js';
import { Card, Facts } from '../../ui/layout.js';
import { Loaded } from '../../ui/states.js';
import { aboutDesign } from '../describeDesign.js';
import { LinkToMap } from '../linkToMap.js';
import { costOf, LinkItems, SiteItems } from './orderTables.js';

const ORDER_LIST = graphql(`
  query OrderList($id: ID!) {
    node(id: $id) {
      __typename
      ... on Design {
        orderList {
          newCost
          links {
            ...LinkItem
          }
          sites {
            ...SiteItem
          }
          freedLinks {
            ...LinkItem
          }
          metricChanges {
            ...MetricChange
          }
          freedSites {
            ...SiteItem
          }
        }
      }
    }
  }
`);

export function OrderView({ design }: { design: OpenDesignFragment }): ReactNode {
  const { id } = design;
  const remote = useRemote(ORDER_LIST, { id }, ({ node }) => nodeOf(node, 'Design')?.orderList);
  return (
    <Loaded remote={remote}>
      {({ newCost, links, sites, freedLinks, freedSites, metricChanges }) => (
        <>
          <Card
            title="To order"
            actions={
              <DownloadButton url={design.orderListUrl} about={aboutDesign(design)}>
                Download the order list
              </DownloadButton>
            }
          >
            {links.length + sites.length === 0 ? (
              <p className="notice good">Nothing needs to be bought.</p>
            ) : (
              <Facts
                look="figures"
                of={{
                  [`Total, ${costUnit(design)}`]: amount(newCost),
                  'On links': costOf(sites) > 0 && amount(costOf(links)),
                  'At sites': costOf(sites) > 0 && amount(costOf(sites)),
                }}
              />
            )}
          </Card>
          <div className="columns wide">
            <LinkItems title="By link" items={links} designId={id} />
            <SiteItems title="By site" items={sites} designId={id} />
          </div>
          {design.routing === 'IGP' && (
            <div className="columns wide">
              <Card title="Metrics to change" actions={<small>of existing links</small>}>
                <MetricChanges
                  of={metricChanges}
                  whole
                  linkOf={({ link, a, b }) => (
                    <>
                      <LinkToMap designId={id} query={{ link }}>
                        {link}
                      </LinkToMap>{' '}
                      <small>{namesOf(a, b).name}</small>
                    </>
                  )}
                />
              </Card>
            </div>
          )}
          <div className="columns wide">
            <LinkItems title="Freed, by link" items={freedLinks} />
            <SiteItems title="Freed, by site" items={freedSites} designId={id} />
          </div>
        </>
      )}
    </Loaded>
  );
}
