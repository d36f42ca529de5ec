/** A price book lists ports by speed. A technology is a member, which has a port at each end. */
import { speedName } from '../../model/speedName.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { splitMoney } from '../text/currency.js';
import { spellingOf } from '../text/spelling.js';
import { speedIn } from '../text/units.js';
import { hasColumn } from './findHeader.js';
import { plainText, type Cell } from './grid.js';
import type { List } from './listBody.js';
import type { Column } from './matchColumns.js';
import { BARE_PRICE, PORT_HEADING } from './vocabulary.js';

const PORTS_PER_MEMBER = 2;

/** Where each row is a port, a bare `Price` is the port's. */
export function withPortPrices(list: List, headings: readonly Cell[]): List {
  const { kind, columns } = list;
  const listsPorts = columns.some((it) => it.field === 'key' && PORT_HEADING.test(it.heading));
  if (kind !== 'technologies' || !listsPorts || hasColumn(list, 'portCost')) return list;
  const texts = headings.map(plainText);
  const index = texts.findIndex((text) => BARE_PRICE.test(spellingOf(splitMoney(text).rest)));
  const guessed = columns.find((column) => column.index === index);
  if (index < 0 || guessed?.match === 'MAPPED') return list;
  const heading = texts[index];
  const unit = guessed?.unit ?? splitMoney(heading).written;
  const price: Column = { field: 'portCost', index, heading, unit, match: 'LOOSE' };
  return { ...list, columns: [...columns.filter((column) => column !== guessed), price] };
}

/**
 * Turns a row's `portCost` and `currency` into what the model has.
 * @param priced The technologies of the base network, whose absent columns keep their values.
 */
export function readPrices(
  draft: Draft,
  place: Place,
  values: Record<string, unknown>,
  priced: ReadonlySet<unknown>,
): void {
  const { portCost, currency } = values;
  delete values.portCost;
  delete values.currency;
  if (typeof currency === 'string')
    draft.noteCurrency(splitMoney(currency).currency ?? currency, place);

  const speed = values.speedMbps ?? values.capacityMbps;
  if (!('key' in values) && typeof speed === 'number') values.key = speedName(speed);
  if (portCost !== undefined) {
    const [port, rest] = [portCost ?? 0, values.fixedCost ?? 0];
    const isRead = typeof port === 'number' && typeof rest === 'number';
    values.fixedCost = isRead ? PORTS_PER_MEMBER * port + rest : [port, rest].find(isUnread);
  }
  if (priced.has(values.key)) return;
  if (values.capacityMbps === undefined)
    values.capacityMbps = values.speedMbps ?? speedIn(String(values.key));
  const isPriced = portCost != null || (values.costPerKm === undefined && values.fixedCost != null);
  if (isPriced) values.costPerKm ??= 0;
}

function isUnread(value: unknown): boolean {
  return typeof value !== 'number';
}
