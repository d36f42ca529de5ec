export const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');

export const aliases = (count: number, field: string) =>
  times(count, (index) => `a${index}: ${field}`);
