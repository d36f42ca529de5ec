import { parseNumber } from '../../display/parseNumber.js';
import { listSome, quote } from '../../model/finding.js';
import type { Draft } from '../reading/draft.js';
import { unitFactor } from '../text/units.js';
import { lengthNameOf } from '../topology/lengthNames.js';
import { firstKnown, firstOf, type Properties } from '../topology/properties.js';
import type { WrittenLength } from '../topology/topology.js';
import type { GraphFile } from './graphFile.js';

/** Of several lengths, these come first. Any other that states its unit comes before the last three. */
const PREFERRED = ['lengthkm', 'distancekm'];
const UNITLESS = ['length', 'distance', 'dist'];
const UNIT = ['lengthunit', 'lengthunits', 'distanceunit', 'distanceunits', 'unit', 'units'];
const MAYBE_LENGTH = /weight|cost|metric|delay|latency|leng|dist|km|mile|^(?:w|d|l|m|value|label)$/;
const WITH_UNIT = /^([\d.,e+-]{1,60}) ?([a-z]{1,12})$/i;

/** Each edge's length, with a warning of what was assumed and of what was passed over. */
export function edgeLengths(
  draft: Draft,
  file: string,
  graph: GraphFile,
): (WrittenLength | undefined)[] {
  const lengths = graph.edges.map(({ properties }) => lengthOf(properties, graph.properties));
  if (lengths.some((length) => length && length.unitKm === undefined)) {
    draft.warn({ file }, 'DEFAULT_LENGTH_UNIT', 'Edge lengths that state no unit are read as km.');
  }
  const candidates = graph.edges.flatMap(({ properties }, at) =>
    lengths[at]
      ? []
      : [...properties].filter(
          ([name, text]) => MAYBE_LENGTH.test(name) && parseNumber(text.trim(), '.') !== undefined,
        ),
  );
  if (candidates.length > 0) {
    const names = [...new Set(candidates.map(([name]) => quote(name)))];
    const cause = `Edges without a length have attributes that may be one, but are not read: ${listSome(names)}. If one is, rename it "lengthKm".`;
    draft.warn({ file }, 'POSSIBLE_LENGTHS', cause);
  }
  return lengths;
}

function lengthOf(edge: Properties, graph: Properties): WrittenLength | undefined {
  const names = [...edge.keys()].filter(lengthNameOf);
  const withUnit = names.filter((name) => lengthNameOf(name)!.unitKm !== undefined);
  const name = [...PREFERRED, ...withUnit, ...UNITLESS, ...names].find((it) =>
    firstKnown(edge, [it]),
  );
  // In a drawing, a length is written on the line.
  if (name === undefined) return withOwnUnit(firstOf(edge, ['label']) ?? '');
  const text = firstKnown(edge, [name])!;
  const unit = firstOf(edge, UNIT) ?? firstOf(graph, UNIT) ?? '';
  return (
    withOwnUnit(text) ?? { text, unitKm: lengthNameOf(name)!.unitKm ?? unitFactor('length', unit) }
  );
}

function withOwnUnit(written: string): WrittenLength | undefined {
  const [, text, unit] = WITH_UNIT.exec(written) ?? [];
  // "100M" is a speed.
  const unitKm = unit && unit !== 'M' && unitFactor('length', unit);
  return unitKm ? { text, unitKm } : undefined;
}
