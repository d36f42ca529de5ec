import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Refusal } from '../server/refusal.js';

/** Counts requests by the minute, in this process. */
export class RateLimit {
  private readonly counter: RateLimiterMemory;

  constructor(private readonly perMinute: number) {
    this.counter = new RateLimiterMemory({ points: perMinute, duration: 60 });
  }

  /** @throws Refusal RATE_LIMITED past the limit. */
  async count(client: string): Promise<void> {
    const { consumedPoints, msBeforeNext } = await this.counter.penalty(client);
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
