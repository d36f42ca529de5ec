import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { EditButton } from '../editing/editButton.js';
import type { InputKind, Invented } from '../generated/graphql.js';
import { InventedNotice } from '../networks/invented.js';
import { useNetwork } from '../networks/openNetwork.js';
import { useValidation } from '../networks/useValidation.js';
import { networkPath } from '../paths.js';
import { Card } from '../ui/layout.js';
import { SearchBox } from '../ui/searchBox.js';
import { NotFound } from '../ui/states.js';
import { InputTable, KindTabs } from './inputTable.js';
import { historyPath, INPUT_TABLES, kindOfSlug, SETTINGS_REF } from './inputTables.js';
import { RowActions } from './rowActions.js';
import { RULE_NAMES, Rules } from './rules.js';

const MAY_BE_INVENTED: Partial<Record<InputKind, Invented>> = {
  TECHNOLOGY: 'PRICES',
  TRAFFIC: 'TRAFFIC',
  TRANSPORT_LINK: 'LENGTHS',
};

export function InputsPage({ slug }: { slug?: string }): ReactNode {
  const network = useNetwork();
  const kind = kindOfSlug(slug);
  if (!kind) return <NotFound />;
  return (
    <>
      <KindTabs current={kind} hrefOf={(each) => networkPath(network.key, 'inputs', each)} />
      {kind === 'SETTINGS' ? <RulesCard /> : <RowsCard kind={kind} />}
    </>
  );
}

function RulesCard(): ReactNode {
  const { key, settings } = useNetwork();
  const actions = (
    <>
      <Link href={historyPath(key, SETTINGS_REF)}>History</Link>
      <EditButton edit={{ ...SETTINGS_REF, fields: RULE_NAMES, title: 'Edit the rules' }}>
        Edit the rules
      </EditButton>
    </>
  );
  return (
    <div className="columns">
      <Card title="Rules" actions={actions}>
        <Rules of={settings} />
      </Card>
    </div>
  );
}

function RowsCard({ kind }: { kind: InputKind }): ReactNode {
  const { id, key, invented } = useNetwork();
  const { title, label } = INPUT_TABLES[kind];
  const faults = useValidation().data?.errors.flatMap(({ inputs }) => inputs) ?? [];
  const atFault = new Set(faults.filter((input) => input.kind === kind).map((input) => input.key));
  const actions = (
    <>
      {atFault.size > 0 && <span className="badge bad">{atFault.size} at fault</span>}
      <SearchBox label="Search" />
      <EditButton edit={{ kind }}>Add {label}</EditButton>
    </>
  );
  return (
    <Card title={title} actions={actions}>
      <InventedNotice of={invented.filter((what) => what === MAY_BE_INVENTED[kind])} />
      <InputTable
        inputsId={id}
        kind={kind}
        atFault={atFault}
        columns={[
          {
            heading: 'Open',
            right: true,
            cell: (row) => <RowActions row={row} mapPath={networkPath(key)} />,
          },
        ]}
      />
    </Card>
  );
}
