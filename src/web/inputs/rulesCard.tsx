import { useState, type ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import { graphql } from '../generated/index.js';
import { useMayWrite, useNetwork } from '../networks/openNetwork.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { Rules } from './rules.js';
import { RulesDialog } from './rulesDialog.js';

const RULES = graphql(`
  query NetworkRules($key: String!) {
    network(key: $key) {
      settings {
        version
        ...Rules
      }
    }
  }
`);

export function RulesCard(): ReactNode {
  const remote = useRemote(RULES, { key: useNetwork().key }, ({ network }) => network?.settings);
  const mayEdit = useMayWrite('PLANNER');
  // The rules as they were when editing began, so that another's change meanwhile is noticed.
  const [editing, setEditing] = useState<typeof remote.data>();
  return (
    <div className="columns">
      <Card
        title="Rules"
        actions={mayEdit && <button onClick={() => setEditing(remote.data)}>Edit the rules</button>}
      >
        <Loaded remote={remote}>{(rules) => <Rules of={rules} />}</Loaded>
      </Card>
      {editing && <RulesDialog rules={editing} onClose={() => setEditing(undefined)} />}
    </div>
  );
}
