/** Holds an operation to its limits: by an estimate before it runs, and by a count meanwhile. */
import { setImmediate } from 'node:timers/promises';
import {
  GraphQLError,
  responsePathAsArray,
  type FieldNode,
  type GraphQLResolveInfo,
} from 'graphql';
import { JsonText } from '../jsonText.js';
import { hungUp, Refusal } from '../server/refusal.js';
import { MEBIBYTE, type Limits } from '../server/serverConfig.js';
import { limitConcurrency } from './limitConcurrency.js';
import { itemCost } from './queryCost.js';

const ADVICE = 'Ask for smaller pages with `first`, or for fewer nested lists or large fields.';
/** A value costs 1 more for each this many bytes of its JSON. */
const BYTES_PER_COST = 100;
const PAGES_AT_ONCE = 4;
/** A few milliseconds of work. */
const COST_PER_TURN = 2000;

export function assertAffordable(estimate: number, limit: number): void {
  if (estimate <= limit) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    `The query's cost is ${estimate}, and the limit is ${limit} (MORN_MAX_COST). ${ADVICE}`,
  );
}

/** Counts one answer, whose lists and values can be far larger than the estimate takes them to be. */
export class Budget {
  /** Set once a limit is passed. The answer is then incomplete, and only this may be sent. */
  overrun?: GraphQLError;
  /** A value's size is known only once it is in memory, so large ones must not all load at once. */
  readonly queues = { heavy: limitConcurrency(1), page: limitConcurrency(PAGES_AT_ONCE) };

  private cost = 0;
  /** The latest turn of the event loop that the answer has been given; none while it is small. */
  private turn?: Promise<void>;
  private costInTurn = 0;
  private bytes = 0;
  /** Execution hands every item of a list the same array of nodes. */
  private readonly itemCosts = new Map<readonly FieldNode[], number>();

  /** @param wanted once it aborts, a large answer is given up. */
  constructor(
    private readonly limits: Pick<Limits, 'cost' | 'answerBytes'>,
    private readonly wanted?: AbortSignal,
  ) {}

  /** For a scalar, an enum, a list of them, or null. */
  chargeValue(value: unknown, info: GraphQLResolveInfo): void {
    const bytes = Buffer.byteLength(
      value instanceof JsonText ? value.text : JSON.stringify(value ?? null),
    );
    this.charge(Math.floor(bytes / BYTES_PER_COST), bytes, info);
  }

  /** For an object or a list of objects. Their fields add their own bytes, and a comma each. */
  chargeObjects(value: unknown, info: GraphQLResolveInfo): void {
    if (!Array.isArray(value)) return this.charge(0, '{'.length, info);
    this.charge(value.length * this.itemCost(info), '[]'.length + value.length * '{,'.length, info);
  }

  /** A list of objects, held back until its turn so that other requests get theirs. A long one takes several. */
  inTurns(items: readonly unknown[], info: GraphQLResolveInfo): unknown {
    const cost = this.itemCost(info);
    const turn = this.turnFor(Math.min(items.length * cost, COST_PER_TURN));
    // A promise among them may reject, and must be handled now.
    if (!turn || items.some((item) => item instanceof Promise)) return items;
    return turn.then(() => {
      if (this.overrun) return [];
      if (items.length * cost <= COST_PER_TURN) return items;
      return items.map((item) => Promise.resolve(this.turnFor(cost)).then(() => item));
    });
  }

  private turnFor(cost: number): Promise<void> | undefined {
    if ((this.costInTurn += cost) < COST_PER_TURN) return this.turn;
    this.costInTurn = 0;
    return (this.turn = Promise.resolve(this.turn).then(async () => {
      if (!this.overrun) await setImmediate();
      if (this.wanted?.aborted) this.overrun ??= hungUp();
    }));
  }

  private itemCost(info: GraphQLResolveInfo): number {
    const cost = this.itemCosts.get(info.fieldNodes) ?? itemCost(info);
    this.itemCosts.set(info.fieldNodes, cost);
    return cost;
  }

  private charge(cost: number, valueBytes: number, info: GraphQLResolveInfo): void {
    const { limits } = this;
    // Introspection selects far deeper than most types go, so only the fields that it reaches count.
    this.cost += info.parentType.name.startsWith('__') ? 1 : cost;
    this.bytes += String(info.path.key).length + '"":,'.length + valueBytes;
    if (this.bytes > limits.answerBytes) {
      const limit = `${limits.answerBytes / MEBIBYTE} MiB (MORN_MAX_ANSWER_MB)`;
      const downloads = 'Files of any size are at /downloads.';
      this.stop(`The answer grew past the limit of ${limit}. ${ADVICE} ${downloads}`, info);
    } else if (this.cost > limits.cost) {
      const limit = `${limits.cost} (MORN_MAX_COST)`;
      this.stop(`The answer's cost grew past the limit of ${limit}. ${ADVICE}`, info);
    }
  }

  private stop(message: string, { fieldNodes, path }: GraphQLResolveInfo): void {
    this.overrun ??= new GraphQLError(message, {
      nodes: fieldNodes,
      path: responsePathAsArray(path),
      originalError: new Refusal('LIMIT_EXCEEDED', message),
    });
  }
}
