/** Routers forward by destination, so the traffic is grouped by where it ends. */
import { hasSize, reversedTraffic, type TwoWayMbps } from '../inputs/traffic.js';
import type { Layout } from './layout.js';

/** The tunnels that end at one node. */
export interface Destination {
  readonly node: number;
  readonly tunnels: number[];
  /** For each of them: its other end, and what that sends to this one. */
  readonly sources: number[];
  readonly committedMbps: number[];
  readonly excessMbps: number[];
}

export function destinationsOf(
  { tunnels }: Layout,
  nodeAt: ReadonlyMap<string, number>,
): Destination[] {
  const destinations = Array.from(nodeAt.values(), (node): Destination => {
    return { node, tunnels: [], sources: [], committedMbps: [], excessMbps: [] };
  });
  const send = (tunnel: number, from: string, to: string, size: TwoWayMbps): void => {
    const destination = destinations[nodeAt.get(to)!];
    destination.tunnels.push(tunnel);
    destination.sources.push(nodeAt.get(from)!);
    destination.committedMbps.push(size.committedMbps);
    destination.excessMbps.push(size.excessMbps);
  };
  tunnels.forEach((tunnel, at) => {
    if (!hasSize(tunnel)) return;
    send(at, tunnel.a, tunnel.b, tunnel);
    send(at, tunnel.b, tunnel.a, reversedTraffic(tunnel));
  });
  return destinations.filter((destination) => destination.tunnels.length > 0);
}
