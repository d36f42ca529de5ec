/** Such as `100G`: the key that a technology of this speed gets. */
export function speedName(mbps: number): string {
  if (mbps >= 1e6) return `${mbps / 1e6}T`;
  return mbps >= 1e3 ? `${mbps / 1e3}G` : `${mbps}M`;
}
