import type { RowPatch } from '../../model/inputs/patch.js';
import { twoWay } from '../../model/inputs/traffic.js';
import type { Network } from '../../model/inputs/types.js';
import { speedName } from '../../model/speedName.js';

/** The thesis's price of a wavelength, which the other sizes follow with an economy of scale. */
const ANCHOR = { capacityMbps: 10_000, costPerKm: 104 };
const PRICE_EXPONENT = 0.65;
const SIZES = 5;
/** 1, 4, 10, 40, 100 Mbps and so on, up to the largest figure that the model takes. */
const LADDER = Array.from({ length: 25 }, (_, rung) => (rung % 2 ? 4 : 1) * 10 ** (rung >> 1));

/** A few sizes with made-up prices. The largest holds all traffic, so capacity rules no design out. */
export function fittingTechnologies(network: Network): RowPatch<'technologies'>[] {
  const totalMbps = totalLoadMbps(network);
  const tooSmall = LADDER.filter((capacityMbps) => capacityMbps < totalMbps).length;
  return LADDER.slice(0, tooSmall + 1)
    .slice(-SIZES)
    .map(inventedTechnology);
}

export function inventedTechnology(capacityMbps: number): RowPatch<'technologies'> {
  const price = ANCHOR.costPerKm * (capacityMbps / ANCHOR.capacityMbps) ** PRICE_EXPONENT;
  const costPerKm = Number(price.toPrecision(3));
  return { key: speedName(capacityMbps), capacityMbps, costPerKm, invented: true };
}

function totalLoadMbps({ traffic, excessCurve, settings }: Network): number {
  const steepest = excessCurve.reduce(
    (most, { soldMbps, neededMbps }) => Math.max(most, neededMbps / soldMbps || 0),
    excessCurve.length > 0 ? 0 : 1,
  );
  // Tunnels may cross a link either way round, so each counts with its busier direction.
  const load = traffic
    .map((row) => twoWay(row))
    .reduce(
      (sum, row) =>
        sum +
        Math.max(
          row.committedMbps + row.excessMbps * steepest,
          row.reverseCommittedMbps + row.reverseExcessMbps * steepest,
        ),
      0,
    );
  const ceiling = Math.min(settings.maxUtilization, settings.maxFailureUtilization);
  return (load * settings.growthFactor) / ceiling;
}
