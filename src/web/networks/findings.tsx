import { useContext, type ReactNode } from 'react';
import { Link } from 'wouter';
import { groupBy } from '../../model/groupBy.js';
import type { FindingFragment } from '../generated/graphql.js';
import { graphql } from '../generated/index.js';
import { inputName, inputPath } from '../inputs/inputTables.js';
import { FirstFew } from '../ui/firstFew.js';
import { inScreenWords } from '../words/screenWords.js';
import { NetworkContext } from './openNetwork.js';

graphql(`
  fragment Finding on Finding {
    code
    message
    inputs {
      kind
      key
    }
  }
`);

type Finding = Omit<FindingFragment, 'code'>;

interface FindingsProps<Each> {
  readonly of: readonly Each[];
  readonly tone: 'bad' | 'warn';
  readonly label?: string;
  /** What can be done about one. */
  readonly action?: (finding: Each) => ReactNode;
}

/** Each finding, with the inputs that it names. Inside a network they lead to their rows. */
export function Findings<Each extends Finding>({
  of,
  tone,
  label,
  action,
}: FindingsProps<Each>): ReactNode {
  const network = useContext(NetworkContext);
  if (of.length === 0) return null;
  return (
    <ul className={`notice findings ${tone}`} aria-label={label}>
      {of.map((finding, at) => (
        <li key={at}>
          {inScreenWords(finding.message)}
          <div className="chips">
            <FirstFew of={rarestFirst(finding.inputs)}>
              {(input, place) =>
                network ? (
                  <Link key={place} href={inputPath(network.key, input)}>
                    {inputName(input)}
                  </Link>
                ) : (
                  <span key={place}>{inputName(input)}</span>
                )
              }
            </FirstFew>
          </div>
          {action?.(finding)}
        </li>
      ))}
    </ul>
  );
}

/** The one span that cuts off forty traffic rows says more than they do. */
function rarestFirst(inputs: FindingFragment['inputs']): FindingFragment['inputs'] {
  const byKind = groupBy(inputs, ({ kind }) => kind);
  return inputs.toSorted((a, b) => byKind.get(a.kind)!.length - byKind.get(b.kind)!.length);
}
