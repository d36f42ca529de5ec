import { setImmediate } from 'node:timers/promises';
import { JsonText } from '../jsonText.js';

const CHARACTERS_PER_TURN = 200_000;

/** `JSON.stringify` for an answer. Other requests get their turns while a large one is written. */
export async function stringifyInTurns(answer: object): Promise<string> {
  let written = '';
  let pieces: string[] = [];
  let length = 0;
  // What is still to write, last first: text, or a value that has objects in it.
  const left: (string | object)[] = [textOrParent(answer)];
  for (let next; (next = left.pop()) !== undefined;) {
    if (typeof next !== 'string') {
      openUp(next, left);
      continue;
    }
    if ((length += next.length) < CHARACTERS_PER_TURN) {
      pieces.push(next);
      continue;
    }
    // Unlike `join`, this does not copy a long piece.
    written += pieces.join('') + next;
    [pieces, length] = [[], 0];
    await setImmediate();
  }
  return written + pieces.join('');
}

function textOrParent(value: unknown): string | object {
  if (value instanceof JsonText) return value.text;
  const isParent = isObject(value) && !('toJSON' in value) && Object.values(value).some(isObject);
  return isParent ? value : JSON.stringify(value ?? null);
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function openUp(parent: object, left: (string | object)[]): void {
  const isList = Array.isArray(parent);
  const members = Object.entries(parent).filter(([, value]) => isList || value !== undefined);
  left.push(isList ? ']' : '}');
  for (let at = members.length - 1; at >= 0; at--) {
    const [name, value] = members[at] as [string, unknown];
    const separator = at > 0 ? ',' : isList ? '[' : '{';
    left.push(textOrParent(value), isList ? separator : `${separator}${JSON.stringify(name)}:`);
  }
}
