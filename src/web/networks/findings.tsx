import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FindingFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { inputName, inputPath } from '../inputs/inputTables.js';
import { useNetwork } from './openNetwork.js';

graphql(`
  fragment Finding on Finding {
    message
    inputs {
      kind
      key
    }
  }
`);

const MOST_INPUTS = 4;

/** Each finding, with links to the inputs that it names. */
export function Findings(props: {
  of: readonly FindingFragment[];
  tone: 'bad' | 'warn';
}): ReactNode {
  const network = useNetwork();
  if (props.of.length === 0) return null;
  return (
    <ul className={`notice findings ${props.tone}`}>
      {props.of.map(({ message, inputs }, at) => (
        <li key={at}>
          {message}
          <div className="chips">
            {rarestFirst(inputs)
              .slice(0, MOST_INPUTS)
              .map((input, place) => (
                <Link key={place} href={inputPath(network.key, input)}>
                  {inputName(input)}
                </Link>
              ))}
            {inputs.length > MOST_INPUTS && `and ${inputs.length - MOST_INPUTS} more`}
          </div>
        </li>
      ))}
    </ul>
  );
}

/** The one span that cuts off forty traffic rows says more than they do. */
function rarestFirst(inputs: FindingFragment['inputs']): FindingFragment['inputs'] {
  const counts = new Map<string, number>();
  for (const { kind } of inputs) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return inputs.toSorted((a, b) => counts.get(a.kind)! - counts.get(b.kind)!);
}
