import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../server/refusal.js';

/** Counts requests by the minute, in this process. Both methods throw RATE_LIMITED past the limit. */
export class RateLimit {
  private readonly counter: RateLimiterMemory;

  constructor(private readonly perMinute: number) {
    this.counter = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  async count(client: string): Promise<void> {
    this.assertWithin(await this.counter.penalty(client));
  }

  /** Counts nothing. */
  async check(client: string): Promise<void> {
    const state = await this.counter.get(client);
    if (state && state.msBeforeNext > 0) this.assertWithin(state);
  }

  private assertWithin({ consumedPoints, msBeforeNext }: RateLimiterRes): void {
    if (consumedPoints <= this.perMinute) return;
    const retryAfterSeconds = Math.ceil(msBeforeNext / 1000);
    throw new Refusal(
      'RATE_LIMITED',
      `The limit is ${this.perMinute} requests a minute (MORN_MAX_REQUESTS_PER_MINUTE). ` +
        `Try again in ${retryAfterSeconds} s.`,
      { retryAfterSeconds },
    );
  }
}
