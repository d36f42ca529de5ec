import { GraphQLError } from 'graphql';

export const HTTP_STATUS = {
  BAD_REQUEST: 400,
  BAD_USER_INPUT: 400,
  GRAPHQL_PARSE_FAILED: 400,
  LIMIT_EXCEEDED: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  BODY_TOO_LARGE: 413,
  RATE_LIMITED: 429,
  /** As nginx logs it. Nobody is there to be told. */
  CLIENT_CLOSED: 499,
  INTERNAL_SERVER_ERROR: 500,
  UNAVAILABLE: 503,
};

/** An error that the caller may see. */
export class Refusal extends GraphQLError {
  /** For a request that is refused as a whole. */
  readonly status: number;

  constructor(
    readonly code: keyof typeof HTTP_STATUS,
    message: string,
    details: { readonly retryAfterSeconds?: number; readonly [name: string]: unknown } = {},
  ) {
    super(message, { extensions: { code, ...details } });
    this.status = HTTP_STATUS[code];
  }
}

/** A refusal that may pass by itself. */
export function unavailable(message: string): Refusal {
  return new Refusal('UNAVAILABLE', message, { retryAfterSeconds: 1 });
}

export function hungUp(): Refusal {
  return new Refusal('CLIENT_CLOSED', 'The caller hung up.');
}
