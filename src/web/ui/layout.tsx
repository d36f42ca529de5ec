import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';

/** The page's heading, which also names the browser's tab. */
export function Title({ children }: { children: string }): ReactNode {
  useEffect(() => {
    document.title = `${children} · morn`;
  }, [children]);
  return <h1>{children}</h1>;
}

export function Card(props: {
  title?: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="card" aria-label={props.title}>
      {props.title && (
        <header className="row">
          <h2 className="spacer">{props.title}</h2>
          {props.actions}
        </header>
      )}
      {props.children}
    </section>
  );
}

interface Tab {
  readonly label: string;
  readonly href: string;
  readonly current: boolean;
}

export function Tabs(props: {
  label: string;
  look: 'tabs' | 'pills';
  tabs: readonly Tab[];
}): ReactNode {
  return (
    <nav className={props.look} aria-label={props.label}>
      {props.tabs.map(({ label, href, current }) => (
        <Link key={label} href={href} aria-current={current ? 'page' : undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}

/** Named values, as a list or as large figures. One that is null or false is left out. */
export function Facts(props: {
  look?: 'facts' | 'figures';
  of: Record<string, ReactNode>;
}): ReactNode {
  const shown = Object.entries(props.of).filter(([, value]) => value != null && value !== false);
  return (
    <dl className={props.look ?? 'facts'}>
      {shown.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
