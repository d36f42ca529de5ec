import type { ReactNode } from 'react';
import { Findings } from '../networks/findings.js';
import { NetworkContext } from '../networks/openNetwork.js';
import type { Answer } from './importFiles.js';

export function Warnings({ of: { warnings } }: { of: Answer }): ReactNode {
  if (warnings.length === 0)
    return <p className="notice good">The file was read without warnings.</p>;
  // Its inputs may not be stored, so they lead nowhere.
  return (
    <NetworkContext.Provider value={null}>
      <Findings of={warnings} tone="warn" label="Warnings" />
    </NetworkContext.Provider>
  );
}
