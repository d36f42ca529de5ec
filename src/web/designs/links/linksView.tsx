import type { ReactNode } from 'react';
import type { OpenDesignFragment } from '../../generated/graphql.js';
import { CostCard } from './costCard.js';
import { EquipmentCards } from './equipmentCards.js';
import { LinksCard } from './linksCard.js';

export function LinksView({ design }: { design: OpenDesignFragment }): ReactNode {
  return (
    <>
      <CostCard design={design} />
      <LinksCard design={design} />
      <EquipmentCards design={design} />
    </>
  );
}
