/** A seeded generator (sfc32). Equal seeds give equal draws on every machine. */
export class Random {
  private readonly state = Int32Array.of(0x9e3779b9, 0x243f6a88, 0xb7e15162, 1);

  /** Each list of whole numbers, such as (seed, start), names its own stream. */
  constructor(...seeds: number[]) {
    for (const seed of seeds) {
      this.state[0] ^= seed;
      for (let round = 0; round < 12; round++) this.next();
    }
  }

  /** In [0, 1). */
  next(): number {
    const { state } = this;
    const drawn = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + drawn;
    return (drawn >>> 0) / 2 ** 32;
  }

  /** A whole number in [0, count). */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** In place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}
