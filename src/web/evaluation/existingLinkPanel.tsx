import type { ReactNode } from 'react';
import { figure } from '../../display/figures.js';
import { EditButton } from '../editing/editButton.js';
import type { Fibre } from '../map/fibre.js';
import { LoadTable } from '../topology/loadTable.js';
import { CloseLink, FibrePath, PickScenario } from '../topology/pickers.js';
import { linkSize } from '../topology/topology.js';
import { LinkTraffic } from '../trace/linkTraffic.js';
import type { TraceScope } from '../trace/useTracing.js';
import { Card, Facts } from '../ui/layout.js';
import type { ExistingLink } from './evaluateExisting.js';

export function ExistingLinkPanel(props: {
  fibre: Fibre;
  link: ExistingLink;
  scope: TraceScope;
}): ReactNode {
  const { fibre, link, scope } = props;
  return (
    <Card title={`Link ${link.name}`} actions={<CloseLink />}>
      <Facts
        of={{
          Capacity: linkSize(link),
          'IGP metric': link.metric != null && figure(link.metric),
          'Fibre path': link.path.length > 0 && <FibrePath fibre={fibre} link={link} />,
          'Worst case': <PickScenario fibre={fibre} scenario={link.worstScenario} />,
        }}
      />
      <div className="row compact">
        {link.input && <EditButton edit={link.input}>Edit the link</EditButton>}
        <EditButton edit={{ kind: 'TECHNOLOGY', key: link.technology.key }}>
          Edit the prices of {link.technology.key}
        </EditButton>
      </div>
      <LoadTable link={link} nominal={link.nominal} worst={link.worst} />
      <LinkTraffic fibre={fibre} link={link} scope={scope} />
    </Card>
  );
}
