/** Flags' values. On the command line a choice is written `like-this`, in any letter case. */
import { InvalidArgumentError, Option } from 'commander';

export function kebab(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}

export function numberFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) => {
    if (text.trim() === '' || !Number.isFinite(Number(text))) {
      throw new InvalidArgumentError('It must be a number.');
    }
    return Number(text);
  });
}

export function choiceFlag(flags: string, description: string, choices: readonly string[]): Option {
  const listed = choices.map(kebab).join(', ');
  return new Option(flags, `${description}: ${listed}`).argParser((text) => {
    const choice = choices.find((it) => spelling(it) === spelling(text));
    if (choice === undefined) throw new InvalidArgumentError(`It must be one of ${listed}.`);
    return choice;
  });
}

/** Capitals need not start a word: `GraphML` is `graphml`, as `riskGroups` is `risk-groups`. */
function spelling(choice: string): string {
  return choice.replace(/[-_]/g, '').toLowerCase();
}

/** A flag that may be given several times. */
export function listFlag(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(
    (text, earlier: string[] | undefined) => [...(earlier ?? []), text],
  );
}

/** The members of `flags` with these names that were given. */
export function picked<Flags extends object, Name extends keyof Flags>(
  flags: Flags,
  names: readonly Name[],
): Pick<Flags, Name> {
  const given = names.filter((name) => flags[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, flags[name]])) as Pick<Flags, Name>;
}
