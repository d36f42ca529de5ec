import { isCheaper } from '../core/costModel.js';
import type { PlannedLink } from '../core/plan.js';

interface Priced {
  readonly cost: number;
  readonly links: readonly PlannedLink[];
}

/** Designs really differ if each lacks a link of the other, and this share of their links differ. */
const DIFFERENT_SHARE = 0.15;

/** The cheapest designs offered so far that really differ from each other, cheapest first. */
export class ElitePool<Entry extends Priced> {
  entries: readonly Entry[] = [];

  constructor(private readonly size: number) {}

  get best(): Entry | null {
    return this.entries.at(0) ?? null;
  }

  get isFull(): boolean {
    return this.entries.length === this.size;
  }

  /** Of equally cheap designs, the first offered stays ahead. */
  offer(design: Entry): void {
    const ahead = this.entries.filter(({ cost }) => !isCheaper(design.cost, cost));
    if (!ahead.every((entry) => reallyDiffer(entry, design))) return;
    const behind = this.entries.slice(ahead.length).filter((entry) => reallyDiffer(entry, design));
    this.entries = [...ahead, design, ...behind].slice(0, this.size);
  }
}

/** Links count as the same if they have the same edge and fibre path, whatever their size. */
function reallyDiffer(left: Priced, right: Priced): boolean {
  const placeOf = ({ edge, path }: PlannedLink): string => `${edge}:${path.join()}`;
  const places = new Set(left.links.map(placeOf));
  const shared = right.links.filter((link) => places.has(placeOf(link))).length;
  const total = left.links.length + right.links.length;
  const isNested = shared === Math.min(left.links.length, right.links.length);
  return !isNested && total - 2 * shared >= DIFFERENT_SHARE * total;
}
