import { useState, type ReactNode } from 'react';
import { precise } from '../../display/figures.js';
import { scale } from '../../display/parseNumber.js';
import type { RulesFragment, RulesInput } from '../generated/graphql.js';
import type { Values } from '../inputs/inputRows.js';
import { RULE_NAMES } from '../inputs/rules.js';
import { useNetwork } from '../networks/openNetwork.js';
import type { Entered } from '../ui/form.js';
import { FieldControls } from './fieldControls.js';
import { formFields, readChanges } from './fieldValues.js';

const USUAL = ['routing', 'igpMetrics'];

interface RuleOverrides {
  readonly controls: ReactNode;
  /** The rules that were changed. */
  readonly read: (entered: Entered) => RulesInput;
}

/** Controls for a form that starts from the network's rules. A form may have its own for growth. */
export function useRuleOverrides({ withGrowth }: { withGrowth: boolean }): RuleOverrides {
  // As they were when the form opened, since its controls keep those.
  const [rules] = useState<Values>(useNetwork().settings);
  const usual = formFields('SETTINGS', withGrowth ? [...USUAL, 'growthFactor'] : USUAL);
  const others = formFields(
    'SETTINGS',
    RULE_NAMES.filter((name) => ![...USUAL, 'growthFactor'].includes(name)),
  );
  return {
    read: (entered) => readChanges([...usual, ...others], entered, rules),
    controls: (
      <>
        <FieldControls fields={usual} values={rules} />
        <details>
          <summary>The other rules</summary>
          <div className="form">
            <FieldControls fields={others} values={rules} />
          </div>
        </details>
        <small>A rule that you change here makes a what-if. The network keeps its own.</small>
      </>
    ),
  };
}

/** What growth factors in a study or a roadmap do. */
export function growthHint({ growthFactor }: Pick<RulesFragment, 'growthFactor'>): string {
  const instead =
    growthFactor === 1 ? '' : `, in place of the rules' growth factor of ${precise(growthFactor)}`;
  return `Each multiplies the traffic as entered${instead}.`;
}

/** The text of factors that are these multiples of the rules' own. */
export function growthFrom(
  { growthFactor }: Pick<RulesFragment, 'growthFactor'>,
  multiples: number[],
): string {
  return multiples.map((each) => scale(each, growthFactor)).join(', ');
}
