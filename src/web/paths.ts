/** The viewer's addresses. All that a page shows is in its address, so that it can be shared. */

export type Section =
  'inputs' | 'evaluation' | 'runs' | 'designs' | 'plan' | 'studies' | 'roadmaps' | 'history';

/** Null removes a parameter, and a list repeats it. */
export type Query = Record<string, string | readonly string[] | null>;

export function networkPath(key: string, section?: Section, ...rest: string[]): string {
  return `/networks/${[key, ...(section ? [section] : []), ...rest].map(toSegment).join('/')}`;
}

export function withQuery(path: string, query: Query): string {
  return withChanges(path, '', query);
}

export function withChanges(path: string, search: string, changes: Query): string {
  const query = new URLSearchParams(search);
  for (const [name, value] of Object.entries(changes)) {
    query.delete(name);
    for (const each of [value ?? []].flat()) query.append(name, each);
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

/** The router undoes one round of escapes itself, and a browser takes `..` for a step up. */
function toSegment(text: string): string {
  return encodeURIComponent(text).replaceAll('%25', '%2525').replace(/^\./, '%252E');
}

export function fromSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}
