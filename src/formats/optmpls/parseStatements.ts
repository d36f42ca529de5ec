import { quote } from '../../model/finding.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';

/** `name Name (Columns) := body ;` */
export interface Statement {
  readonly name: string;
  readonly line: number;
  readonly columns?: string[];
  readonly body: { readonly text: string; readonly line: number }[];
}

const HEAD = /^name\s+([a-z]\w*)\s*(?:\(([^)]*)\)\s*)?(?::?=)?(.*)$/is;

/** By lower-case name. A statement ends at its `;`, at the next statement, or with the file. */
export function parseStatements(draft: Draft, file: string, text: string): Map<string, Statement> {
  const statements = new Map<string, Statement>();
  let open: Statement | undefined;
  let rowCount = 0;

  function begin([, name, columns]: RegExpExecArray, line: number): Statement {
    const statement = { name, line, columns: columns?.match(/\w+/g) ?? undefined, body: [] };
    const earlier = statements.get(name.toLowerCase());
    if (earlier) {
      const cause = `${name} is already given on line ${earlier.line}.`;
      draft.fault({ file, line }, 'DUPLICATE_TABLE', cause);
    } else statements.set(name.toLowerCase(), statement);
    return statement;
  }

  function take(piece: string, line: number): void {
    assertWithin('rows', ++rowCount, file);
    const head = HEAD.exec(piece);
    if (head) open = begin(head, line);
    const text = head ? head[3].trim() : piece.replace(/^:=\s*/, '');
    if (text === '') return;
    if (!open) {
      const cause = `${quote(text)} is outside any table. A table starts with "name" and ends at ";".`;
      draft.fault({ file, line }, 'SYNTAX_ERROR', cause);
      // The lines that follow have the same cause.
      open = { name: '', line, body: [] };
    }
    open.body.push({ text, line });
  }

  let line = 1;
  for (const [piece] of text.matchAll(/#[^\n]*|[;\n]|[^#;\n]+/g)) {
    if (piece === '\n') line++;
    else if (piece === ';') open = undefined;
    else if (!piece.startsWith('#') && piece.trim() !== '') take(piece.trim(), line);
  }
  return statements;
}
