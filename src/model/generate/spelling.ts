/** How generated networks write their keys and figures. */

/** Keys such as `S007`, whose order by bytes is their order by number. */
export function numberedKey(prefix: string, index: number, count: number): string {
  return prefix + String(index + 1).padStart(String(count).length, '0');
}

export function rounded(mbps: number): number {
  return Number(mbps.toPrecision(3));
}

export function tenths(km: number): number {
  return Math.round(10 * km) / 10;
}
