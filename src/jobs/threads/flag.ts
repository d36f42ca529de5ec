/** Raised on one thread and seen on the others, even in the middle of their work. */
export class Flag {
  private readonly cell: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(4)) {
    this.cell = new Int32Array(buffer);
  }

  get isRaised(): boolean {
    return Atomics.load(this.cell, 0) === 1;
  }

  raise(): void {
    Atomics.store(this.cell, 0, 1);
  }

  lower(): void {
    Atomics.store(this.cell, 0, 0);
  }
}
