import type { Curve, Problem, Scenario } from './problem.js';

/** The demands and the excess curve in the form that inner loops read. */
export class Traffic {
  readonly committedMbps: Float64Array;
  /** After the scenario's share. */
  readonly excessMbps: Float64Array;
  /** The load that each demand puts on a link that carries nothing else. */
  readonly sizeMbps: Float64Array;
  readonly isExcused: Uint8Array;
  /** All demands, by falling size in the nominal state. */
  readonly largestFirst: Int32Array;

  private excessShare = NaN;
  private excused: readonly number[] = [];
  private readonly segments: Segments;

  constructor(private readonly problem: Problem) {
    const { demands, curve } = problem;
    this.segments = segmentsOf(curve);
    this.committedMbps = Float64Array.from(demands, (demand) => demand.committedMbps);
    this.excessMbps = new Float64Array(demands.length);
    this.sizeMbps = new Float64Array(demands.length);
    this.isExcused = new Uint8Array(demands.length);
    this.shareExcess(1);
    this.largestFirst = Int32Array.from(demands.keys()).sort(
      (left, right) => this.sizeMbps[right] - this.sizeMbps[left] || left - right,
    );
  }

  suffer({ excused, excessShare }: Scenario): void {
    for (const demand of this.excused) this.isExcused[demand] = 0;
    for (const demand of excused) this.isExcused[demand] = 1;
    this.excused = excused;
    if (excessShare !== this.excessShare) this.shareExcess(excessShare);
  }

  /** committed + z_Q(excess). Links carry sums, so the search starts at the curve's far end. */
  loadMbps(committedMbps: number, excessMbps: number): number {
    if (excessMbps <= 0) return committedMbps;
    const { fromMbps, neededMbps, slope } = this.segments;
    let at = fromMbps.length - 1;
    while (excessMbps < fromMbps[at]) at--;
    return committedMbps + neededMbps[at] + slope[at] * (excessMbps - fromMbps[at]);
  }

  private shareExcess(share: number): void {
    this.excessShare = share;
    this.problem.demands.forEach(({ committedMbps, excessMbps }, demand) => {
      this.excessMbps[demand] = share * excessMbps;
      this.sizeMbps[demand] = this.loadMbps(committedMbps, share * excessMbps);
    });
  }
}

interface Segments {
  readonly fromMbps: Float64Array;
  readonly neededMbps: Float64Array;
  readonly slope: Float64Array;
}

function segmentsOf({ soldMbps, neededMbps }: Curve): Segments {
  const fromMbps = Float64Array.from(soldMbps.slice(0, -1));
  return {
    fromMbps,
    neededMbps: Float64Array.from(neededMbps),
    slope: fromMbps.map(
      (from, at) => (neededMbps[at + 1] - neededMbps[at]) / (soldMbps[at + 1] - from),
    ),
  };
}
