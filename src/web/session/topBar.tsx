import type { ReactNode } from 'react';
import { Link } from 'wouter';

export function TopBar({ children }: { children?: ReactNode }): ReactNode {
  return (
    <header className="top-bar">
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <Link href="/" className="brand">
        <img src="/logo.svg" alt="" width={24} height={24} />
        morn
      </Link>
      <Link href="/">Networks</Link>
      <Link href="/explorer">API explorer</Link>
      <span className="spacer" />
      {children}
    </header>
  );
}
