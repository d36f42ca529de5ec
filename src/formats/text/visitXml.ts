import { SaxesParser } from 'saxes';
import { assertWithin } from '../limits.js';
import { refuseAt, type Place } from '../reading/place.js';
import { lineAt } from './lineAt.js';

/** Names have no namespace prefix. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly line: number;
  readonly parent?: XmlElement;
  readonly children: XmlElement[];
  text: string;
}

type Visitors = Readonly<Record<string, (element: XmlElement) => void>>;

/**
 * Hands each element that has a visitor to it, whole, as it closes, and keeps nothing else.
 * The parser knows only XML's five entities: it reads no DTD, and refuses any other.
 */
export function visitXml(place: Place, text: string, visitors: Visitors): void {
  // Blank lines before the declaration are not XML, but editors leave them.
  const body = text.trimStart();
  const skippedLines = lineAt(text, text.length - body.length) - 1;
  const parser = new SaxesParser({ position: true, xmlns: false });
  let open: XmlElement | undefined;
  let depth = 0;
  let visitedDepth = 0;
  let held = 0;

  parser.on('error', ({ message }) => {
    const cause = `This is not well-formed XML: ${message.replace(/^\d+:\d+: /, '').slice(0, 200)}`;
    refuseAt({ ...place, line: parser.line + skippedLines }, 'SYNTAX_ERROR', cause);
  });
  parser.on('opentag', (tag) => {
    assertWithin('nesting', ++depth, place.file);
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const line = parser.line + skippedLines;
    open = { name, attributes: tag.attributes, line, parent: open, children: [], text: '' };
    if (Object.hasOwn(visitors, name)) visitedDepth++;
    else if (visitedDepth > 0) open.parent!.children.push(open);
    held = visitedDepth > 0 ? held + 1 : 0;
    assertWithin('rows', held, `An element of ${place.file}`);
  });
  const addText = (more: string): void => {
    if (visitedDepth > 0) open!.text += more;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open!;
    open = element.parent;
    depth--;
    if (!Object.hasOwn(visitors, element.name)) return;
    if (--visitedDepth === 0) held = 0;
    visitors[element.name](element);
  });
  parser.write(body).close();
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return childOf(element, name)?.text.trim();
}
