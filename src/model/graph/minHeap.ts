/** A binary heap of whole numbers by priority. An item may be pushed more than once. */
export class MinHeap {
  size = 0;
  private readonly items: Int32Array;
  private readonly priorities: Float64Array;

  /** `capacity` is the most items that it will hold at once. */
  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.priorities = new Float64Array(capacity);
  }

  /** The priority of the item that `pop` would return. */
  get leastPriority(): number {
    return this.priorities[0];
  }

  clear(): void {
    this.size = 0;
  }

  push(item: number, priority: number): void {
    const { items, priorities } = this;
    let at = this.size++;
    while (at > 0) {
      const parent = (at - 1) >> 1;
      if (priorities[parent] <= priority) break;
      items[at] = items[parent];
      priorities[at] = priorities[parent];
      at = parent;
    }
    items[at] = item;
    priorities[at] = priority;
  }

  pop(): number {
    const { items, priorities } = this;
    const least = items[0];
    const size = --this.size;
    const priority = priorities[size];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && priorities[child + 1] < priorities[child]) child++;
      if (priorities[child] >= priority) break;
      items[at] = items[child];
      priorities[at] = priorities[child];
      at = child;
    }
    items[at] = items[size];
    priorities[at] = priority;
    return least;
  }
}
