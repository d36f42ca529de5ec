import { differsByDirection } from '../../../model/inputs/traffic.js';
import type { Names } from '../../compile/compiled.js';
import { allowsBundles } from '../../core/linkOptions.js';
import type { Presolved } from '../../presolve/presolve.js';

const LEGEND = [
  'The cheapest survivable design, as a mixed-integer program.',
  '',
  'w_eE_tT          potential edge E gets a link of technology T',
  'w_eE_kept        potential edge E keeps its existing link as built',
  'y_eE_tT_rR[fb]   that link uses chain R of spans, forwards or backwards',
  'live_eE_tT_sS    that link survives scenario S',
  'x_sS_dD_eE[fb]   in scenario S, tunnel D uses potential edge E, from a to b or back',
  'km_sS_dD_eE      the distance that the tunnel covers there',
  'piece_sS_eE_pP   the excess traffic on that link lies on piece P of the excess curve',
  'along_sS_eE_pP   how far along that piece',
  'router_nN        optional node N gets a router',
  'base             is 1, and carries the cost of the access links',
];

const BUNDLE_LEGEND = [
  'w_eE_enlarged    the existing link on potential edge E gains a member',
  'm_eE_tT          the members of a link beyond the one that w buys',
  'my_eE_tT_rR[fb]  those of them that use chain R',
  'mlive_eE_tT_sS   those of them that survive scenario S',
];

const DIRECTION_LEGEND = [
  'piece and along  have eEf for the traffic from a to b, and eEb for that back',
];

/** The lines that say what an LP file's names stand for. */
export function keyTable(
  { problem, chains, originalScenarios }: Presolved,
  names: Names,
): string[] {
  const listed = (prefix: string, keys: readonly string[]): string[] =>
    keys.map((key, index) => `${prefix}${index} ${inAscii(key)}`);
  const demandKeys = names.demands.map(({ key }) => key);
  return [
    ...LEGEND,
    ...(problem.technologies.some(allowsBundles) ? BUNDLE_LEGEND : []),
    ...(problem.demands.some(differsByDirection) ? DIRECTION_LEGEND : []),
    '',
    'Keys, as JSON strings. Scenarios with equal effects share a name.',
    ...listed('n', names.nodes),
    ...listed('e', names.edges),
    ...listed('t', names.technologies),
    ...listed('d', demandKeys),
    ...chains.flatMap(({ spans }, chain) =>
      spans.map((span) => `r${chain} ${inAscii(names.spans[span])}`),
    ),
    ...originalScenarios.flatMap((scenarios) =>
      scenarios.map((scenario) => `s${scenarios[0]} ${inAscii(names.scenarios[scenario])}`),
    ),
  ];
}

/** No key can end its comment, whatever a reader takes for the end of a line. */
function inAscii(key: string): string {
  return JSON.stringify(key).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
