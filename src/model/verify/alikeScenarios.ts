/** The cuts along one link have the same effect, so their traffic is followed once. */
import type { Audit } from './audit.js';
import type { Forwarding, Moved, Moves, ScenarioState } from './layout.js';
import type { LinkTraffic } from './linkTraffic.js';

export class AlikeScenarios {
  /** By what is dead and what is lost. */
  private readonly carried = new Map<
    string,
    { moves: Moves; traffic: LinkTraffic; moved: Moved }
  >();

  constructor(
    private readonly audit: Audit,
    private readonly forwarding: Forwarding,
  ) {}

  /** As the forwarding does. Once there is a violation, each scenario is followed, to name its own. */
  carry(state: ScenarioState, moves: Moves): Moved {
    const { damage, lostTunnels, traffic } = state;
    const { deadNodes, deadStations } = damage.failure;
    const key = JSON.stringify([damage.deadLinks, deadNodes, deadStations, lostTunnels]);
    const alike = this.carried.get(key);
    if (alike && this.audit.violations.isEmpty && areSame(alike.moves, moves)) {
      traffic.copy(alike.traffic);
      return { reroutes: alike.moved.reroutes.slice() };
    }
    const moved = this.forwarding.carry(state, moves);
    this.carried.set(key, { moves, traffic, moved });
    return moved;
  }
}

/** Whether both give the same tunnels the same paths, in the same order, and no other ends. */
function areSame(left: Moves, right: Moves): boolean {
  if (left.rehomed?.length || right.rehomed?.length) return false;
  const keys = Object.keys(left.rerouted);
  return (
    sameList(keys, Object.keys(right.rerouted)) &&
    keys.every((key) => sameList(left.rerouted[key], right.rerouted[key]))
  );
}

function sameList(left: readonly string[], right: readonly string[]): boolean {
  return (
    left === right || (left.length === right.length && left.every((it, at) => it === right[at]))
  );
}
