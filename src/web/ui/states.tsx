import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { describeError, type Remote } from '../client/remote.js';
import { inScreenWords } from '../words/screenWords.js';

/** Shows an answer, or why there is none yet. What is already shown stays if a refresh fails. */
export function Loaded<Data>(props: {
  remote: Remote<Data>;
  /** Shown until the first answer. */
  waiting?: string;
  children: (data: NonNullable<Data>) => ReactNode;
}): ReactNode {
  const { data, error, retry } = props.remote;
  return (
    <>
      {error && (
        <div className="notice bad row" role="alert">
          <span className="spacer">{inScreenWords(describeError(error))}</span>
          <button onClick={() => retry()}>Try again</button>
        </div>
      )}
      {data != null && props.children(data)}
      {!error && data === null && <NotFound />}
      {!error && data === undefined && (
        <div className="state loading" role="status">
          {props.waiting ?? 'Loading…'}
        </div>
      )}
    </>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <Empty title="There is nothing at this address">
      Check it, or start from <Link href="/">the list of networks</Link>.
    </Empty>
  );
}

export function Problems({ problems }: { problems: readonly string[] }): ReactNode {
  if (problems.length === 0) return null;
  return (
    <div className="notice bad" role="alert">
      {problems.map((problem, at) => (
        <p key={at}>{inScreenWords(problem)}</p>
      ))}
    </div>
  );
}
