import { validate, type GraphQLInputObjectType } from 'graphql';
import { describe, expect, it } from 'vitest';
import { buildSchema } from '../../src/api/schema.js';
import { readNetwork } from '../../src/formats/readNetwork.js';
import { networkWarnings } from '../../src/model/validation/networkWarnings.js';
import { controlText, formFields, readChanges } from '../../src/web/editing/fieldValues.js';
import { inputMutation } from '../../src/web/editing/inputMutations.js';
import { INPUT_KINDS, INPUT_TABLES } from '../../src/web/inputs/inputTables.js';
import { readNumber, readNumbers } from '../../src/web/ui/readNumbers.js';
import { fileName } from '../../src/web/ui/saveButton.js';
import { inScreenWords } from '../../src/web/words/screenWords.js';
import { ringNetwork } from '../support/ringNetwork.js';

describe('a typed number', () => {
  it.each([
    ['1,5', 1.5],
    ['1.5', 1.5],
    ['1.125', 1.125],
    ['0,125', 0.125],
    ['1 500', 1500],
    ['1,500.25', 1500.25],
    ['1,500,000', 1_500_000],
    ['-3,7', -3.7],
    ['1e-7', 1e-7],
  ])('%s is %d', (text, value) => expect(readNumber('Price', text)).toBe(value));

  it.each(['1,500', '1,5,3', '1 5', '12 km', '0x10', '1e999'])('%s is refused', (text) =>
    expect(() => readNumber('Price', text)).toThrow(`Price: "${text}"`),
  );

  it('is parted from the next by a space or a semicolon', () => {
    expect(readNumbers('Growth', '1, 1.5;2  3,')).toEqual([1, 1.5, 2, 3]);
    for (const text of ['1,5 3', '1,2', '1.2.3'])
      expect(() => readNumbers('Growth', text)).toThrow('Growth: ');
  });
});

describe('the form of an input', () => {
  const schema = buildSchema();

  it.each(INPUT_KINDS)('%s has valid mutations, which take each of its fields', (kind) => {
    const verbs =
      kind === 'SETTINGS' ? (['update'] as const) : (['create', 'update', 'delete'] as const);
    expect(verbs.flatMap((verb) => validate(schema, inputMutation(verb, kind)))).toEqual([]);
    const name =
      kind === 'SETTINGS' ? 'SettingsInput' : `Update${INPUT_TABLES[kind].typeName}Input`;
    const taken = Object.keys((schema.getType(name) as GraphQLInputObjectType).getFields());
    expect(taken).toEqual(expect.arrayContaining(formFields(kind).map((field) => field.name)));
  });

  it('sends only what was changed, with null for what was emptied', () => {
    const fields = formFields('SETTINGS');
    const before = {
      ...ringNetwork().settings,
      maxUtilization: 2 / 3,
      maxTunnelKm: 9,
      description: 'a\nb ',
    };
    const read = (typed: Record<string, string>) => {
      const shown = Object.fromEntries(
        fields.map((it) => [it.name, controlText(it, before[it.name])]),
      );
      const text = (name: string) => ({ ...shown, ...typed })[name].trim();
      return readChanges(fields, { text, number: (name) => Number(text(name)) }, before);
    };
    expect(read({})).toEqual({});
    expect(read({ maxTunnelKm: '', maxFailureUtilization: '57', surviveSpanCuts: '' })).toEqual({
      maxTunnelKm: null,
      maxFailureUtilization: 0.57,
      surviveSpanCuts: false,
    });
    expect(() => read({ growthFactor: '0' })).toThrow('Growth factor must be above 0, not 0.');
  });
});

describe("a message in the screen's words", () => {
  it.each([
    ['maxUtilization must be at most 1.', '“Highest utilisation” must be at most 1.'],
    [
      'To change it, import in mode MERGE or REPLACE.',
      'To change it, choose to merge or replace under “If the key is taken”.',
    ],
    [
      'The option "snapKm" (--snap-km) sets it.',
      "The option “Snap a map's lines within (km)” sets it.",
    ],
    [
      'Set accessHoming to OPTIMIZED, or use IGP.',
      'Set “Homes of access nodes” to “Optimised”, or use IGP.',
    ],
  ])('%s', (message, shown) => expect(inScreenWords(message)).toBe(shown));

  it("leaves the user's own text alone", () => {
    const message =
      'maxMembers.csv, column "lengthKm": "say \\"KEEP\\" maxUtilization" is not a number.';
    expect(inScreenWords(message)).toBe(message);
  });

  it('names no field, constant or flag in the warnings of a careless upload', async () => {
    const read = await readNetwork(
      [{ name: 'fibre.csv', content: Buffer.from('a,b,km,Wavelengths\nX,Y,1,9\nY,Z,2,9\n') }],
      {},
    );
    const careless = ringNetwork({
      settings: { surviveRiskGroups: false, routing: 'IGP', maxTunnelMbps: 5 },
      riskGroups: [{ key: 'duct', transportLinks: ['AB'] }],
      dataNodes: [{ key: 'A', chassisCost: 1 }],
      technologies: [{ key: 'big', cardCost: 1 }],
    });
    const jargon = /\b[a-z]+[A-Z]|[A-Z_]{4,}|--\w/;
    const messages = [...read.warnings, ...networkWarnings(careless)]
      .map(({ message }) => message)
      .filter((it) => jargon.test(it));
    expect(messages.length).toBeGreaterThan(5);
    expect(messages.map(inScreenWords).filter((it) => jargon.test(it))).toEqual([]);
  });

  it('gives advice about a sheet that the reader then takes', async () => {
    const tables = {
      'spans.csv': 'key,a,b,km,Max wavelengths\nXY,X,Y,1,9\n',
      'technologies.csv': 'key,capacityMbps,costPerKm\nT,10,1\n',
      'existing links.csv': 'key,a,b,technology,path,policy\nL,X,Y,T,XY,May retire\n',
    };
    const files = Object.entries(tables).map(([name, text]) => ({
      name,
      content: Buffer.from(text),
    }));
    const { network, warnings } = await readNetwork(files, {});
    expect(network).toMatchObject({
      transportLinks: [{ maxWavelengths: 9 }],
      existingLinks: [{ policy: 'MAY_RETIRE' }],
    });
    expect(warnings.filter(({ message }) => message.includes('avelengths'))).toEqual([]);
  });
});

it('a download is named after what it is of, in characters that any disk takes', () => {
  expect(fileName(['../Łódź: 100%', '', 'link:7'], 'map.svg')).toBe('Łódź-100-link-7-map.svg');
});
