import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { codes, faultsOf, messages, read } from './support.js';

/** A workbook whose one sheet, of spans, has these rows below its header. */
function workbook(rows: string) {
  const header = ['key', 'a', 'b', 'km'].map(
    (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`,
  );
  const parts = {
    'xl/workbook.xml': '<workbook><sheets><sheet name="Spans" r:id="s"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Target="/xl/one.xml"/>
      <Relationship Id="t" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
    'xl/texts.xml': '<sst><si><r><t>Al</t></r><r><t>pha</t></r><rPh><t>a</t></rPh></si></sst>',
    'xl/one.xml': `<x:worksheet><x:sheetData><x:row>${header.join('')}</x:row>${rows}</x:sheetData></x:worksheet>`,
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
  );
}

const spanWith = (length: string) =>
  workbook(
    `<row r="900000"><c r="B900000" t="s"><v>0</v></c><c t="str"><v>Beta</v></c>${length}</row>`,
  );

test('reads rich text, saved results of formulas, and rows far down', async () => {
  const { network } = await read({ x: spanWith('<c><f>2*3</f><v>6</v></c>') });
  expect(network.transportLinks).toMatchObject([{ a: 'Alpha', b: 'Beta', lengthKm: 6 }]);
});

test.each([
  ['<c t="e"><v>#REF!</v></c>', 'The cell holds the error "#REF!".'],
  ['<c><f>2*3</f></c>', 'The formula has no saved result. Open the workbook, and save it again.'],
])('%s is no empty cell', async (cell, cause) => {
  expect(messages(await faultsOf({ x: spanWith(cell) }))).toEqual([
    `x, sheet "Spans", row 900000, column "km": ${cause}`,
  ]);
});

test('a cell past the last column allowed is refused', async () => {
  const x = workbook('<row><c r="XFD2"><v>1</v></c></row>');
  expect(codes(await faultsOf({ x }))).toEqual(['LIMIT_EXCEEDED']);
});

const withLength = (length: object) =>
  writeExcelFile([
    { sheet: 'Notes', data: [['Drawn up by Ana']] },
    {
      sheet: 'Sheet2',
      data: [
        [null, 'Our fibre'],
        [],
        [null, 'From', 'To', 'km'],
        [null, { value: 7, format: '000' }, 8, length],
      ],
    },
  ]).toBuffer();

test('finds a table by its columns, and keeps the zeros that a key is shown with', async () => {
  const { network, warnings } = await read({
    x: await withLength({ value: 1.5, format: '0.0 "km"' }),
  });
  expect(network.transportLinks).toMatchObject([{ a: '007', b: '8', lengthKm: 1.5 }]);
  expect(warnings[0].message).toBe('x, sheet "Notes": This is no table of a network: ignored.');
});

test('a length that the spreadsheet turned into a date is refused', async () => {
  const x = await withLength({ value: new Date('2026-05-01'), format: 'd-mmm' });
  expect(messages(await faultsOf({ x }))).toEqual([
    expect.stringContaining('row 4, column "km": The cell holds a date.'),
  ]);
});
