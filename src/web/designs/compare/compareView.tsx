import type { ReactNode } from 'react';
import type { OpenDesignFragment } from '../../generated/graphql.js';
import { useAddress } from '../../ui/address.js';
import { Field, Options } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { Empty, Loaded } from '../../ui/states.js';
import { DesignBadges } from '../designBadges.js';
import { designOptions, useDesigns } from '../useDesigns.js';
import { Comparison } from './comparison.js';

/** What changes from the design in the address's `from`, by default the one before, to this one. */
export function CompareView({ design }: { design: OpenDesignFragment }): ReactNode {
  const { get, go } = useAddress();
  const candidates = useDesigns();
  return (
    <Loaded remote={candidates}>
      {(newestFirst) => {
        const others = newestFirst.filter(({ id }) => id !== design.id);
        const previous =
          others.find(({ createdAt }) => createdAt <= design.createdAt) ?? others.at(-1);
        const from = get('from') ?? previous?.id;
        const chosen = others.find(({ id }) => id === from);
        if (from === undefined) {
          return (
            <Card>
              <Empty title="Nothing to compare with">
                Change the inputs or the options, and solve again.
              </Empty>
            </Card>
          );
        }
        return (
          <Comparison before={from} after={design}>
            <Field label="Changes from">
              <select
                value={from}
                onChange={({ target }) => go({ from: target.value, link: null })}
              >
                {!chosen && <option value={from}>The design in the address</option>}
                <Options of={designOptions(others)} />
              </select>
            </Field>
            {chosen && <DesignBadges of={chosen} />}
          </Comparison>
        );
      }}
    </Loaded>
  );
}
