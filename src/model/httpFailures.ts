/** What a request that failed says of the cause, and of when to try again. */

/** Why `fetch` rejected. */
export function fetchFault(error: Error): string {
  // With several addresses to try, Node gives a code and no message.
  const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
  return message.trim() || (code ?? error.message);
}

/** The header holds seconds or a date. */
export function retryAfterSeconds(headers: Headers): number {
  const text = headers.get('retry-after') ?? '';
  return /^\d+$/.test(text) ? Number(text) : Math.ceil((Date.parse(text) - Date.now()) / 1000) || 0;
}
