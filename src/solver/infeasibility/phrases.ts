import { listSome, quote, type Finding } from '../../model/finding.js';
import { nameOf } from '../../model/inputs/kinds.js';
import type { InputRef, Kind } from '../../model/inputs/types.js';
import { failedInput } from '../../model/rules/failures.js';
import type { Compiled } from '../compile/compiled.js';

/** Words for a message, with the inputs that they name. */
export class Mention {
  constructor(
    readonly text: string,
    readonly inputs: readonly InputRef[],
  ) {}
}

/** A template tag: writes a message, and collects the inputs of every mention in it. */
export function sentence(words: TemplateStringsArray, ...parts: (Mention | string)[]): Mention {
  const texts = parts.map((part) => (part instanceof Mention ? part.text : part));
  const inputs = parts.flatMap((part) => (part instanceof Mention ? part.inputs : []));
  return new Mention(String.raw({ raw: words }, ...texts), inputs);
}

export function reason(code: string, { text, inputs }: Mention): Finding {
  return { code, message: text[0].toUpperCase() + text.slice(1), inputs: distinctInputs(inputs) };
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(10)));
}

export function distinctInputs(inputs: readonly InputRef[]): InputRef[] {
  return [...new Map(inputs.map((input) => [`${input.kind} ${input.key}`, input])).values()];
}

function mention(kind: Kind, plural: string, keys: readonly string[]): Mention {
  const inputs = [...new Set(keys)].map((key) => ({ kind, key }));
  const quoted = inputs.map(({ key }) => quote(key));
  return new Mention(
    inputs.length === 1 ? nameOf(inputs[0]) : `${plural} ${listSome(quoted)}`,
    inputs,
  );
}

function joined(mentions: readonly Mention[], word: string): Mention {
  const named = mentions.filter(({ inputs }) => inputs.length > 0);
  return new Mention(
    named.map(({ text }) => text).join(` ${word} `),
    named.flatMap(({ inputs }) => inputs),
  );
}

/** Says a problem's indices in the user's keys. */
export class Phrases {
  constructor(private readonly compiled: Compiled) {}

  nodes(nodes: readonly number[]): Mention {
    return mention('dataNodes', 'data nodes', pick(this.compiled.names.nodes, nodes));
  }

  spans(spans: readonly number[]): Mention {
    return mention('transportLinks', 'spans', pick(this.compiled.names.spans, spans));
  }

  technologies(technologies: readonly number[]): Mention {
    const keys = pick(this.compiled.names.technologies, technologies);
    return mention('technologies', 'technologies', keys);
  }

  /** Their existing links are among the inputs, since those may be what limits them. */
  edges(edges: readonly number[]): Mention {
    const keys = new Set(pick(this.compiled.names.edges, edges));
    const { text, inputs } = mention('potentialEdges', 'potential edges', [...keys]);
    const existing = this.compiled.network.existingLinks
      .filter(({ potentialEdge }) => keys.has(potentialEdge))
      .map(({ key }): InputRef => ({ kind: 'existingLinks', key }));
    return new Mention(text, [...inputs, ...existing]);
  }

  demands(demands: readonly number[]): Mention {
    const rows = pick(this.compiled.names.demands, demands);
    const keysOf = (kind: Kind): string[] =>
      rows.flatMap((row) => (row.kind === kind ? row.key : []));
    const idle = mention('dataNodes', 'data nodes', keysOf('dataNodes'));
    return joined(
      [mention('traffic', 'traffic', keysOf('traffic')), sentence`the connection of fixed ${idle}`],
      'and',
    );
  }

  /** Such as ` after the loss of span "3"`, with its leading space. Empty for the nominal state. */
  after(scenarios: readonly number[]): Mention {
    if (scenarios.includes(0)) return new Mention('', []);
    const failures = pick(this.compiled.failures, scenarios);
    const failed = failures.map(({ key }) => failedInput(key));
    const lost = FAILING_KINDS.map(([kind, plural]) => {
      const keys = failed.flatMap((input) => (input?.kind === kind ? input.key : []));
      return mention(kind, `any one of ${plural}`, keys);
    });
    return sentence` after the loss of ${joined(lost, 'or')}`;
  }
}

const FAILING_KINDS = [
  ['transportLinks', 'spans'],
  ['riskGroups', 'risk groups'],
  ['cutPairs', 'the pairs of cuts'],
  ['stations', 'stations'],
  ['dataNodes', 'data nodes'],
] as const;

function pick<Item>(items: readonly Item[], indices: readonly number[]): Item[] {
  return indices.map((index) => items[index]);
}
