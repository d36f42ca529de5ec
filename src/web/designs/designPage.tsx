import type { ReactNode } from 'react';
import { amount, percent } from '../../display/figures.js';
import { nodeOf, useRemote } from '../client/remote.js';
import type { OpenDesignFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { ownedBy, useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { networkPath } from '../paths.js';
import { InputsUsedView } from '../provenance/inputsUsedView.js';
import { ProvenanceView } from '../provenance/provenanceView.js';
import { DownloadButton } from '../session/downloadButton.js';
import { DialogButton } from '../ui/dialogButton.js';
import { Facts, Tabs } from '../ui/layout.js';
import { Loaded, NotFound } from '../ui/states.js';
import { AdoptDialog } from './adoptDialog.js';
import { CompareView } from './compare/compareView.js';
import { aboutDesign, shortHash } from './describeDesign.js';
import { DesignBadges } from './designBadges.js';
import { costFigures } from './designCost.js';
import { LinksView } from './links/linksView.js';
import { MapView } from './map/mapView.js';
import { OrderView } from './order/orderView.js';

graphql(`
  fragment OpenDesign on Design {
    ...ListedDesign
    hash
    lowerBound
    snapshot {
      id
    }
    network {
      id
      key
    }
    mapUrl: downloadUrl(file: SVG)
    workbookUrl: downloadUrl(file: XLSX)
    reportUrl: downloadUrl(file: REPORT)
    documentUrl: downloadUrl(file: DOCUMENT)
    orderListUrl: downloadUrl(file: ORDER_LIST)
  }
`);

const DESIGN = graphql(`
  query Design($id: ID!) {
    node(id: $id) {
      __typename
      ...OpenDesign
    }
  }
`);

const VIEWS = [
  { slug: '', label: 'Map', View: MapView },
  { slug: 'links', label: 'Links and cost', View: LinksView },
  { slug: 'order', label: 'Order list', View: OrderView },
  { slug: 'compare', label: 'Compare', View: CompareView },
  { slug: 'inputs', label: 'Inputs used', View: InputsUsedView },
  { slug: 'provenance', label: 'Provenance', View: ProvenanceView },
];

export function DesignPage({ id, view = '' }: { id: string; view?: string }): ReactNode {
  const network = useNetwork();
  const remote = useRemote(DESIGN, { id }, ({ node }) => ownedBy(network, nodeOf(node, 'Design')));
  const mayAdopt = useMayWrite('PLANNER');
  const shown = VIEWS.find(({ slug }) => slug === view);
  if (!shown) return <NotFound />;
  const tabs = VIEWS.map(({ slug, label }) => ({
    label,
    href: networkPath(network.key, 'designs', id, ...(slug ? [slug] : [])),
    current: slug === view,
  }));
  return (
    <Loaded remote={remote}>
      {(design) => (
        <>
          <div className="row heading">
            <Headline design={design} />
            <DesignBadges of={design} />
          </div>
          <div className="row">
            <Tabs label="Design" look="pills" tabs={tabs} />
            <small className="spacer">
              Design <code>{shortHash(design)}</code>
            </small>
            {mayAdopt && (
              <DialogButton label="Adopt…">
                {(close) => <AdoptDialog design={design} onClose={close} />}
              </DialogButton>
            )}
            <DownloadButton url={design.reportUrl} about={aboutDesign(design)}>
              Download the report
            </DownloadButton>
          </div>
          <shown.View design={design} />
        </>
      )}
    </Loaded>
  );
}

function Headline({ design }: { design: OpenDesignFragment }): ReactNode {
  return (
    <Facts
      look="figures"
      of={{
        ...costFigures(design),
        [design.newCost === design.cost ? 'Lower bound' : 'Lower bound on that']: amount(
          design.lowerBound,
        ),
        Gap: percent(design.gap, 2),
      }}
    />
  );
}
