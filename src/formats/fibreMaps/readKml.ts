import { kml } from '@tmcw/togeojson';
import { DOMImplementation, type Document, type Element } from '@xmldom/xmldom';
import { listSome, quote } from '../../model/finding.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { childOf, childText, visitXml, type XmlElement } from '../text/visitXml.js';
import { saysPlanned } from '../text/words.js';
import { firstOf, propertiesOf, propertyName, type Properties } from '../topology/properties.js';
import { addFeatures, nameNetwork, type DrawnFeature } from './addFeatures.js';
import { NAME_PROPERTIES } from './nameOfFeature.js';
import { readGeometry } from './readGeometry.js';

/** What bears on a placemark's shapes and data. Styles and views do not. */
const READ_ELEMENTS = new Set([
  ...['MultiGeometry', 'Point', 'LineString', 'LinearRing', 'coordinates'],
  ...['MultiTrack', 'Track', 'coord', 'ExtendedData', 'Data', 'value', 'SchemaData', 'SimpleData'],
]);

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const TUPLE = new RegExp(`^${NUMBER},${NUMBER}(?:,(?:${NUMBER}|nan)?)?$`, 'i');

/** ArcGIS writes a feature's data as a table in its description. */
const DESCRIPTION_ROW = /<t[dh][^<>]*>([^<>]+)<\/t[dh]>\s*<td[^<>]*>([^<>]*)<\/td>/gi;

const LINE_BREAK = '&#10;';
/** People write it as lines, such as `Duct: D1`. */
const DESCRIPTION_LINE = /^([\w ]{1,40})[:=](.+)$/;

/** Placemarks are converted one by one, so the limits hold before the file takes any memory. */
export function readKml(draft: Draft, file: string, text: string): void {
  const names = new WeakMap<XmlElement, string>();
  const placemarks: [DrawnFeature, XmlElement | undefined][] = [];
  const links: string[] = [];
  let documentName: string | undefined;
  // As an element, a description's line break would leave no trace in its text.
  visitXml({ file }, text.replace(/<br ?\/>/gi, LINE_BREAK), {
    name: ({ parent, text }) => {
      if (parent) names.set(parent, text.trim().normalize());
      if (parent?.name === 'Document') documentName ??= names.get(parent);
    },
    Placemark: (element) => {
      const feature = featureOf(draft, { file, line: element.line }, element, names.get(element));
      assertWithin('rows', placemarks.push([feature, element.parent]), file);
    },
    NetworkLink: (link) => {
      links.push(quote(childText(childOf(link, 'Link') ?? childOf(link, 'Url'), 'href') ?? ''));
    },
  });
  if (links.length > 0) {
    const cause = `Links to other maps are not followed: ${listSome(links)}. Add any that is not part of this import.`;
    // In a KMZ, the first file may only link to the others.
    const isRemote = links.every((link) => link.includes('://'));
    if (placemarks.length === 0 && isRemote) refuseAt({ file }, 'EMPTY_FILE', cause);
    draft.warn({ file }, 'IGNORED_DATA', cause);
  }
  for (const [{ properties }, folder] of placemarks) {
    if (isInPlannedFolder(folder, names) && !properties.has('status'))
      properties.set('status', 'planned');
  }
  addFeatures(
    draft,
    file,
    placemarks.map(([feature]) => feature),
  );
  nameNetwork(draft, file, documentName?.replace(/\.km[lz]$/i, ''));
}

function isInPlannedFolder(
  folder: XmlElement | undefined,
  names: WeakMap<XmlElement, string>,
): boolean {
  if (!folder) return false;
  const isPlanned = folder.name === 'Folder' && saysPlanned(names.get(folder) ?? '');
  return isPlanned || isInPlannedFolder(folder.parent, names);
}

function featureOf(draft: Draft, place: Place, placemark: XmlElement, name?: string): DrawnFeature {
  const document = new DOMImplementation().createDocument(null, 'kml');
  document.documentElement!.appendChild(toDom(draft, place, document, placemark));
  const [converted] = kml(document).features;
  const properties = new Map([
    ...describedProperties(placemark),
    ...propertiesOf(converted.properties),
  ]);
  const shapes = readGeometry(draft, place, converted.geometry);
  const id = firstOf(properties, ['id']) ?? placemark.attributes.id;
  return { place, properties, id, name: name || firstOf(properties, NAME_PROPERTIES), shapes };
}

function toDom(draft: Draft, place: Place, document: Document, element: XmlElement): Element {
  draft.spend('cells');
  const { name, attributes, children } = element;
  const node = document.createElement(name);
  if (attributes.name) node.setAttribute('name', attributes.name);
  const text = name === 'coordinates' ? tuplesOf(draft, place, element.text) : element.text.trim();
  if (text) node.appendChild(document.createTextNode(text));
  for (const child of children) {
    if (READ_ELEMENTS.has(child.name)) node.appendChild(toDom(draft, place, document, child));
  }
  return node;
}

/** The converter would skip a tuple that it cannot read, and split one at a space after a comma. */
function tuplesOf(draft: Draft, place: Place, text: string): string {
  const tuples = text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ').filter(Boolean);
  draft.spend('cells', tuples.length);
  const faulty = tuples.find((tuple) => !TUPLE.test(tuple));
  if (faulty === undefined) return tuples.join(' ');
  const cause = `${quote(faulty)} is not a longitude and a latitude, with or without a height.`;
  draft.fault(place, 'INVALID_GEOMETRY', cause);
  return '';
}

function describedProperties(placemark: XmlElement): Properties {
  const description = (childText(placemark, 'description') ?? '').replaceAll(LINE_BREAK, '\n');
  const lines = description.replace(/<\/?(?:b|strong|i|em)>/gi, '').split(/<[^<>]*>|\n/);
  const pairs = [
    ...lines.map((line) => DESCRIPTION_LINE.exec(line.trim())).filter((pair) => pair !== null),
    ...description.matchAll(DESCRIPTION_ROW),
  ];
  return new Map(pairs.map(([, name, value]) => [propertyName(name), value]));
}
