/** What the screen calls the fields of inputs and of uploads, and their values. */
import { NOTHING, percent, precise } from '../../display/figures.js';
import { KIND, SETTINGS } from '../../model/inputs/kinds.js';
import { capitalised, words } from './format.js';

/** Any other field is called by the words of its name. */
const LABELS: Record<string, string | undefined> = {
  surviveSpanCuts: 'Survive each span cut',
  surviveRiskGroups: 'Survive each risk group',
  surviveCutPairs: 'Survive each chosen pair of cuts',
  surviveStationFailures: 'Survive each station failure',
  surviveRouterFailures: 'Survive each router failure',
  accessHoming: 'Homes of access nodes',
  maxUtilization: 'Highest utilisation',
  maxFailureUtilization: 'Highest utilisation in a failure',
  failureExcessShare: 'Excess carried in a failure',
  maxTunnelKm: 'Longest tunnel or path (km)',
  maxTunnelMbps: 'Largest tunnel (Mbps)',
  igpMetrics: 'IGP metrics',
  metric: 'IGP metric',
  transportLinks: 'Spans',
  attributes: 'Notes',
  timeLimitSeconds: 'Time limit (seconds)',
  designCount: 'Designs to keep',
  upkeepShare: 'Upkeep',
};

export const UPLOAD_OPTIONS = {
  directions: 'Traffic that differs by direction',
  potentialEdges: 'Potential edges',
  decimalSeparator: 'Decimal separator',
  totalTrafficMbps: 'Total traffic (Mbps)',
  trafficUnitMbps: 'Unit of demands (Mbps)',
  detourFactor: 'Detour factor',
  lengthKm: 'Span length (km)',
  snapKm: "Snap a map's lines within (km)",
  headerRow: 'Row of the headings',
};

/** Any other constant is called by its own words. */
const CHOICES: Record<string, string | undefined> = {
  IGP: 'IGP',
  TDM: 'TDM',
  DWDM: 'DWDM',
  DISTANCE: 'By distance',
  HOPS: 'By hops',
  OPTIMIZED: 'Optimised',
  DUAL_HOMED: 'Dual-homed',
  ONE_OFF: 'One-off',
};

/** What an empty field means, where a dash could be read as nought. */
export const BLANKS: Record<string, string | undefined> = {
  reverseCommittedMbps: 'Same',
  reverseExcessMbps: 'Same',
  metric: 'By the rules',
  reachKm: 'No limit',
  maxWavelengths: 'No limit',
  slots: 'No limit',
  maxTunnelKm: 'No limit',
  maxTunnelMbps: 'No limit',
};

/** Fractions that the screen has as percentages. */
export const SHARES = ['maxUtilization', 'maxFailureUtilization', 'failureExcessShare'];

/** The fields whose values are constants. */
const CHOSEN = new Set(
  [SETTINGS, ...Object.values(KIND)].flatMap(({ fields }) =>
    Object.keys(fields).filter((name) => fields[name].type === 'choice'),
  ),
);

/** `committedMbps` reads "Committed (Mbps)". */
export function fieldLabel(field: string): string {
  const spaced = field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return (
    LABELS[field] ??
    capitalised(spaced.replace(/ mbps$/, ' (Mbps)').replace(/(?<!per) km$/, ' (km)'))
  );
}

export function choiceLabel(constant: string): string {
  return CHOICES[constant] ?? words(constant);
}

export function choiceLabels<Constant extends string>(
  constants: readonly Constant[],
): Record<Constant, string> {
  return Object.fromEntries(constants.map((each) => [each, choiceLabel(each)])) as Record<
    Constant,
    string
  >;
}

export function valueText(field: string, value: unknown): string {
  if (value == null) return BLANKS[field] ?? NOTHING;
  if (typeof value === 'string') return CHOSEN.has(field) ? choiceLabel(value) : value;
  if (typeof value === 'number') return SHARES.includes(field) ? percent(value, 6) : precise(value);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  const items = Array.isArray(value) ? value : Object.entries(value).map((note) => note.join(': '));
  return items.join(', ') || NOTHING;
}
