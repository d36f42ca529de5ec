/** Union-find over the whole numbers below `size`. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parent[item] = item;
  }

  /** The item that stands for this one's set. */
  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  }

  together(left: number, right: number): boolean {
    return this.find(left) === this.find(right);
  }

  /** Whether they were apart. */
  join(left: number, right: number): boolean {
    const leftRoot = this.find(left);
    const rightRoot = this.find(right);
    this.parent[Math.max(leftRoot, rightRoot)] = Math.min(leftRoot, rightRoot);
    return leftRoot !== rightRoot;
  }

  groups(): number[][] {
    const members = Array.from(this.parent, (): number[] => []);
    members.forEach((_, item) => members[this.find(item)].push(item));
    return members.filter((group) => group.length > 0);
  }
}
