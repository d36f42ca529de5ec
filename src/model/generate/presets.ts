/** The thesis's price lists and excess curves, ready to put in a patch. */
import type { RowPatch } from '../inputs/patch.js';
import { speedName } from '../speedName.js';

/** Table 9.1: speed in Mbps, usable capacity in Mbps, and US$ a km. */
const SDH_PRICES = [
  [10, 9.5, 3.46],
  [20, 19, 6.92],
  [40, 38, 13.84],
  [50, 42, 14.54],
  [100, 84, 29.1],
  [140, 132, 43.6],
  [280, 264, 88.6],
  [560, 528, 177.2],
  [1000, 924, 305.25],
  [10_000, 10_000, 104],
];

const WAVELENGTH_MBPS = 10_000;

export const TECHNOLOGY_PRESETS = {
  THESIS_SDH: SDH_PRICES.map(([speedMbps, capacityMbps, costPerKm]): RowPatch<'technologies'> => ({
    key: speedName(speedMbps),
    speedMbps,
    capacityMbps,
    costPerKm,
    family: speedMbps < WAVELENGTH_MBPS ? 'TDM' : 'DWDM',
  })),
  /** Table 9.3: 1 to 10 Gbps, at US$ 10 a km for each. */
  THESIS_LINEAR: Array.from({ length: 10 }, (_, step): RowPatch<'technologies'> => {
    const speedMbps = 1000 * (step + 1);
    return {
      key: speedName(speedMbps),
      speedMbps,
      capacityMbps: speedMbps,
      costPerKm: speedMbps / 100,
    };
  }),
} as const;

function curve(points: [number, number][]): RowPatch<'excessCurve'>[] {
  return points.map(([soldMbps, neededMbps]) => ({ key: String(soldMbps), soldMbps, neededMbps }));
}

/** Table 9.2. */
export const CURVE_PRESETS = {
  THESIS_LOW: curve([
    [0, 0],
    [222, 9.5],
    [608, 19],
    [1547, 41.2],
    [3095, 76.1],
    [3450, 84],
    [5390, 127.5],
    [8670, 200],
    [22_900, 510],
    [45_588, 1000],
    [110_792, 2400],
    [1_161_000, 24_777],
    [1_896_300, 40_411.9],
  ]),
  THESIS_HIGH: curve([
    [0, 0],
    [75, 9.5],
    [249, 19],
    [1547, 83.4],
    [1580, 84],
    [2521, 127.5],
    [3095, 153.2],
    [4142, 200],
    [11_197, 510],
    [22_587, 1000],
    [55_548, 2400],
    [1_161_000, 48_560.3],
    [1_896_300, 79_159.3],
  ]),
} as const;
