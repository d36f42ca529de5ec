import { Component, type ReactNode } from 'react';
import { Empty } from './states.js';

/** Without it, a fault in rendering would leave a blank page. */
export class CrashGuard extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Empty title="The viewer broke down">
        {this.state.error.message} <a href="/">Start again</a>
      </Empty>
    );
  }
}
