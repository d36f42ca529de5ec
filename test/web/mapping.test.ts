import { describe, expect, it } from 'vitest';
import { checkMapping } from '../../src/formats/tables/checkMapping.js';
import { INPUT_TABLES } from '../../src/web/inputs/inputTables.js';
import { Columns } from '../../src/web/upload/columnEditor.js';
import {
  readMapping,
  sheetIn,
  withColumn,
  withSheet,
  writeMapping,
} from '../../src/web/upload/mapping.js';
import { markup, textOf } from './render.js';

describe("the viewer's mappings", () => {
  it('are written as the command line reads them, for every table, and read back', () => {
    const mapping = { sheets: Object.keys(INPUT_TABLES).map((table) => ({ name: table, table })) };
    const answered = {
      sheets: mapping.sheets.map((sheet) => ({
        ...sheet,
        ignore: null,
        __typename: 'SheetMapping',
      })),
    };
    const text = writeMapping(answered);
    expect(() => checkMapping(JSON.parse(text))).not.toThrow();
    expect(readMapping('m.json', text)).toEqual(mapping);
  });

  it.each([
    ['{', 'it is not JSON'],
    ['null', 'sheets must be a list'],
    ['{"sheets":[null]}', 'each with a name'],
    ['{"sheets":[{"name":"a","columns":[{"heading":1}]}]}', 'sheets[0].columns must be'],
    ['{"sheets":[{"name":"a","table":"ducts"}]}', 'sheets[0].table names no table'],
  ])('refuse %s', (text, cause) => {
    expect(() => readMapping('m.json', text)).toThrow(cause);
  });

  it('correct one sheet, and leave the others that share its pattern', () => {
    const columns = [{ heading: 'Far', field: 'lengthKm' }];
    const shared = { sheets: [{ name: 'fibre *2*', table: 'TRANSPORT_LINK', columns }] };
    const north = withColumn(
      sheetIn(shared, 'Fibre N 2026'),
      { heading: 'Far', occurrence: 1 },
      { ignore: true },
    );
    const mapping = withSheet(shared, north);
    expect(sheetIn(mapping, 'Fibre N 2026')).toMatchObject({
      table: 'TRANSPORT_LINK',
      columns: [{ heading: 'Far', ignore: true }],
    });
    expect(sheetIn(mapping, 'Fibre S 2026').columns).toEqual(columns);
    expect(sheetIn(mapping, 'Fibre S')).toEqual({ name: 'Fibre S' });
  });

  it("put a sheet's own entry before a pattern, as an import does, and replace it in any case", () => {
    const others = { name: '*', ignore: true };
    const mapping = { sheets: [others, { name: 'SPANS', table: 'TRANSPORT_LINK' }] };
    const spans = sheetIn(mapping, 'Spans');
    expect(spans).toEqual({ name: 'Spans', table: 'TRANSPORT_LINK' });
    const corrected = { ...spans, headerRow: 2 };
    expect(withSheet(mapping, corrected).sheets).toEqual([corrected, others]);
  });
});

describe("a sheet's columns", () => {
  const column = { occurrence: 1, unit: null, mapped: false };
  const props = {
    report: {
      columns: [
        { ...column, heading: 'Miles', field: 'lengthKm', unit: 'mi', examples: ['7', '9'] },
        { ...column, heading: '<b>', field: null, examples: [] },
      ],
    },
    sheet: { name: 'Fibre' },
    choices: [
      { field: 'a', units: [] },
      { field: 'lengthKm', units: ['km', 'mi'] },
    ],
    isGuessed: true,
    onChange: () => {},
  };

  it('show each guess with its unit and examples', () => {
    expect(textOf(Columns, props)).toContain(
      'Miles 7 · 9 Length (automatic) &lt;b&gt; Ignored (automatic)',
    );
    expect(markup(Columns, props)).toContain('placeholder="mi"');
  });

  it('show corrections, and no guess that was made for another table', () => {
    const sheet = { name: 'Fibre', columns: [{ heading: '<b>', field: 'a' }] };
    expect(textOf(Columns, { ...props, sheet, isGuessed: false })).toContain(
      'Automatic &lt;b&gt; End A',
    );
  });
});
