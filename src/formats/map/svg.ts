import { rounded } from '../../display/map/pathData.js';

/** Finished markup. A plain string is always text, and is escaped wherever it goes. */
export interface Markup {
  readonly source: string;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;

export function element(
  name: string,
  attributes: Attributes,
  content: string | readonly Markup[] = [],
): Markup {
  const written = Object.entries(attributes).map(([attribute, value]) => {
    if (value === undefined) return '';
    return ` ${attribute}="${typeof value === 'number' ? rounded(value) : escape(value)}"`;
  });
  const inner =
    typeof content === 'string' ? escape(content) : content.map(({ source }) => source).join('\n');
  return { source: `<${name}${written.join('')}${inner ? `>${inner}</${name}>` : '/>'}` };
}

export function tooltip(text: string): Markup[] {
  return [element('title', {}, text)];
}

/** XML cannot hold most control characters or half a surrogate pair, even escaped. */
function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
