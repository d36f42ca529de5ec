import type { ReactNode } from 'react';
import { useRemote } from '../client/remote.js';
import { graphql } from '../generated/index.js';
import { useNetwork } from '../networks/openNetwork.js';
import { Card } from '../ui/layout.js';
import { Loaded } from '../ui/states.js';
import { Rules } from './rules.js';

const RULES = graphql(`
  query NetworkRules($key: String!) {
    network(key: $key) {
      settings {
        ...Rules
      }
    }
  }
`);

export function RulesCard(): ReactNode {
  const remote = useRemote(RULES, { key: useNetwork().key }, ({ network }) => network?.settings);
  return (
    <div className="columns">
      <Card title="Rules">
        <Loaded remote={remote}>{(rules) => <Rules of={rules} />}</Loaded>
      </Card>
    </div>
  );
}
