/**
 * The library's declared types, member by member. What a program reads may gain members, and what
 * it writes may gain optional ones. A union of strings may gain values. Assignability alone would
 * refuse a new value, and would not notice the loss of an optional member.
 */
import { join } from 'node:path';
import ts from 'typescript';
import { manifestOf, missingFrom } from './builtPackage.js';

/** Where a type occurs, and what a program does with it there. */
interface Place {
  readonly path: string;
  readonly use: 'read' | 'write';
  /** The released types that lead here. A recursive type is among its own. */
  readonly within: readonly ts.Type[];
}

/** A program gets these from the library and only hands them back, so they may gain any member. */
const RESULTS = new Set(['DesignReport', 'LinkReport']);

export function typeChanges(released: string, today: string): string[] {
  const entries = [released, today].map((folder) =>
    join(folder, manifestOf(folder).exports['.'].types),
  );
  const program = ts.createProgram(entries, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const [before, after] = entries.map((entry) => exportedTypes(program, entry));
  const walk = new TypeWalk(program.getTypeChecker());
  const kept = [...before].filter(([name]) => after.has(name));
  const compareAll = (use: Place['use'], types: typeof kept) =>
    types.flatMap(([path, type]) =>
      walk.compare(type, after.get(path)!, { path, use, within: [] }),
    );
  const changes = [
    ...missingFrom([...after.keys()], [...before.keys()]).map((name) => `${name} is gone.`),
    ...compareAll('read', kept),
    // A program may name the type of whatever it passes to a function.
    ...compareAll(
      'write',
      kept.filter(([, type]) => walk.written.has(type)),
    ),
  ];
  return [...new Set(changes)];
}

/** By name. A class is both a value and a type. */
function exportedTypes(program: ts.Program, entry: string): Map<string, ts.Type> {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry)!)!;
  const types = new Map<string, ts.Type>();
  for (const exported of checker.getExportsOfModule(module)) {
    const { name, flags } = exported;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Value) {
      types.set(`typeof ${name}`, checker.getTypeOfSymbol(symbol));
    }
    if (symbol.flags & ts.SymbolFlags.Type) {
      types.set(name, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return types;
}

class TypeWalk {
  /** The released types that some parameter leads to. */
  readonly written = new Set<ts.Type>();

  constructor(private readonly checker: ts.TypeChecker) {}

  compare(before: ts.Type, after: ts.Type, place: Place): string[] {
    if (before === after || place.within.includes(before)) return [];
    // A function that became generic takes, and at least returns, its parameter's constraint.
    const constraint =
      after.isTypeParameter() && !before.isTypeParameter() && after.getConstraint();
    if (constraint) return this.compare(before, constraint, place);
    if (before.isUnion() || after.isUnion()) return this.compareUnions(before, after, place);
    if (!this.isOwn(before) || !this.isOwn(after)) return this.compareBuiltIn(before, after, place);
    const name = before.isClassOrInterface() ? before.symbol.name : undefined;
    const inner: Place = {
      path: name ?? place.path,
      use: name && RESULTS.has(name) ? 'read' : place.use,
      within: [...place.within, before],
    };
    if (inner.use === 'write') {
      for (const type of [before, ...(before.getBaseTypes() ?? [])]) this.written.add(type);
    }
    return [
      ...this.compareMembers(before, after, inner),
      ...this.compareCalls(before, after, inner),
    ];
  }

  /** Primitives, and the platform's classes such as Array and Promise. */
  private compareBuiltIn(before: ts.Type, after: ts.Type, place: Place): string[] {
    const [from, to] = place.use === 'read' ? [after, before] : [before, after];
    const isSameContainer =
      isGeneric(from) &&
      isGeneric(to) &&
      (from.target === to.target ||
        (this.checker.isArrayType(from) && to.symbol?.name === 'ReadonlyArray'));
    if (!isSameContainer) {
      return this.checker.isTypeAssignableTo(from, to) ? [] : [this.changed(before, after, place)];
    }
    const [earlier, later] = [before, after].map((it) =>
      this.checker.getTypeArguments(it as ts.TypeReference),
    );
    return earlier.flatMap((type, at) => this.compare(type, later[at], inside(place, '[]')));
  }

  /** Each case that a program writes must still be taken, and each that it reads must be known. */
  private compareUnions(before: ts.Type, after: ts.Type, place: Place): string[] {
    const [earlier, later] = [before, after].map((type) => (type.isUnion() ? type.types : [type]));
    const isNewValue = (type: ts.Type) =>
      type.isStringLiteral() && earlier.some((it) => it.isStringLiteral());
    const candidates =
      place.use === 'write'
        ? earlier.map((old) => later.map((it) => [old, it]))
        : later.filter((it) => !isNewValue(it)).map((it) => earlier.map((old) => [old, it]));
    const changes = candidates.flatMap((pairs) => {
      if (pairs.some(([old, it]) => this.compare(old, it, place).length === 0)) return [];
      const [closest] = pairs
        .filter((pair) => pair.every(isObject))
        .sort((left, right) => membersInCommon(right) - membersInCommon(left));
      return closest
        ? this.compare(closest[0], closest[1], place)
        : [this.changed(before, after, place)];
    });
    const isValueLost = earlier.some(
      (old) => old.isStringLiteral() && !this.checker.isTypeAssignableTo(old, after),
    );
    return isValueLost ? [...changes, this.changed(before, after, place)] : changes;
  }

  private compareMembers(before: ts.Type, after: ts.Type, place: Place): string[] {
    const changes = before.getProperties().flatMap((member) => {
      const kept = after.getProperty(member.name);
      if (!kept) return [`${place.path}.${member.name} is gone.`];
      const [earlier, later] = [member, kept].map((it) => this.checker.getTypeOfSymbol(it));
      return this.compare(earlier, later, inside(place, `.${member.name}`));
    });
    for (const { name, flags } of place.use === 'write' ? after.getProperties() : []) {
      if (flags & ts.SymbolFlags.Optional || before.getProperty(name)) continue;
      changes.push(
        `${place.path}.${name} is new, and programs that write this type lack it. Make it optional.`,
      );
    }
    const [values, keptValues] = [before, after].map((type) => type.getStringIndexType());
    if (!values) return changes;
    if (!keptValues) return [...changes, this.changed(before, after, place)];
    return [...changes, ...this.compare(values, keptValues, inside(place, '[]'))];
  }

  private compareCalls(before: ts.Type, after: ts.Type, place: Place): string[] {
    const [earlier, later] = [before, after].map((type) => [
      ...type.getCallSignatures(),
      ...type.getConstructSignatures(),
    ]);
    if (later.length < earlier.length) return [this.changed(before, after, place)];
    return earlier.flatMap((signature, at) => this.compareSignatures(signature, later[at], place));
  }

  /** A program writes the arguments of an exported function. Any other function is its callback. */
  private compareSignatures(before: ts.Signature, after: ts.Signature, place: Place): string[] {
    const isExported = place.within.length === 1;
    const changes = before.parameters.flatMap((_, at) => {
      const argument = inside(
        { ...place, use: isExported ? 'write' : 'read' },
        `(argument ${at + 1})`,
      );
      if (at >= after.parameters.length) return [`${argument.path} is gone.`];
      const [earlier, later] = [before, after].map((it) => it.getTypeParameterAtPosition(at));
      return this.compare(earlier, later, argument);
    });
    if (isExported && this.requiredArguments(after) > this.requiredArguments(before)) {
      changes.push(`${place.path} needs more arguments.`);
    }
    return [
      ...changes,
      ...this.compare(before.getReturnType(), after.getReturnType(), inside(place, '()')),
    ];
  }

  private requiredArguments({ parameters }: ts.Signature): number {
    return parameters.filter(
      (it) => !this.checker.isOptionalParameter(it.valueDeclaration as ts.ParameterDeclaration),
    ).length;
  }

  private isOwn(type: ts.Type): boolean {
    if (!isObject(type) || this.checker.isTupleType(type)) return false;
    const file = type.symbol?.declarations?.[0]?.getSourceFile().fileName ?? '';
    return !(file.includes('/node_modules/') && type.symbol.flags & ts.SymbolFlags.Interface);
  }

  private changed(before: ts.Type, after: ts.Type, { path }: Place): string {
    const [was, is] = [before, after].map((type) =>
      this.checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias),
    );
    return `${path} changed from ${was} to ${is}.`;
  }
}

function inside(place: Place, step: string): Place {
  return { ...place, path: place.path + step };
}

function isObject(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) !== 0;
}

function isGeneric(type: ts.Type): type is ts.TypeReference {
  return isObject(type) && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference) !== 0;
}

function membersInCommon([left, right]: ts.Type[]): number {
  return left.getProperties().filter(({ name }) => right.getProperty(name)).length;
}
