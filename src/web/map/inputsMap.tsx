import type { ReactNode } from 'react';
import { useLoader } from '../client/remote.js';
import type { FindingFragment, InputKind } from '../generated/graphql.js';
import { Loaded } from '../ui/states.js';
import { loadFibre } from './loadFibre.js';
import { NetworkMap } from './networkMap.js';

/** The fibre of a snapshot or a network's version, with the inputs that `faults` name picked out. */
export function InputsMap(props: {
  id: string;
  faults: readonly FindingFragment[];
  canMark?: boolean;
}): ReactNode {
  const remote = useLoader(loadFibre, props.id);
  const atFault = (wanted: InputKind): string[] =>
    props.faults.flatMap(({ inputs }) =>
      inputs.filter(({ kind }) => kind === wanted).map(({ key }) => key),
    );
  return (
    <Loaded remote={remote}>
      {(fibre) => (
        <NetworkMap
          fibre={fibre}
          links={[]}
          canMark={props.canMark}
          majorStations={new Set(fibre.stationOf.values())}
          failedSpans={atFault('TRANSPORT_LINK')}
          failedStations={[
            ...atFault('STATION'),
            ...atFault('DATA_NODE').flatMap((key) => fibre.stationOf.get(key) ?? []),
          ]}
          legend={
            <>
              <span className="swatch dot major">Data node</span>
              <span className="swatch dot">Station</span>
              {props.faults.length > 0 && <span className="swatch dot failed">At fault</span>}
              {props.canMark && <span>Click a station or a span for its inputs</span>}
            </>
          }
        />
      )}
    </Loaded>
  );
}
