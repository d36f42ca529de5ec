import { asKey, LONGEST_KEY } from './keys.js';

const LONGEST_STEM = LONGEST_KEY - 10;

/** Makes up keys for rows that have none: `A-B`, then `A-B#2`. */
export class KeyMaker {
  /** With the last number tried after each, so that many namesakes stay cheap. */
  readonly #taken: Map<unknown, number>;

  constructor(taken: readonly unknown[] = []) {
    this.#taken = new Map(taken.map((key) => [key, 1]));
  }

  take(wish: string): string {
    const stem = asKey(wish, LONGEST_STEM);
    let copy = this.#taken.get(stem) ?? 1;
    let key = stem;
    while (this.#taken.has(key)) key = `${stem}#${++copy}`;
    this.#taken.set(key, 1).set(stem, copy);
    return key;
  }
}
