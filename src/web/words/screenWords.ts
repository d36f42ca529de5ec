/** The API's messages name its fields and the command line's flags. The screen has other words. */
import { KIND, SETTINGS } from '../../model/inputs/kinds.js';
import { choiceLabel, fieldLabel, UPLOAD_OPTIONS } from './fieldWords.js';

const DESCRIPTIONS = [SETTINGS, ...Object.values(KIND)];
const FIELDS = new Set([
  ...DESCRIPTIONS.flatMap(({ fields }) => Object.keys(fields)),
  ...['timeLimitSeconds', 'designCount', 'discountRate', 'upkeepShare'],
]);
const CONSTANTS = new Set([
  ...DESCRIPTIONS.flatMap(({ fields }) =>
    Object.values(fields).flatMap((field) => (field.type === 'choice' ? field.choices : [])),
  ),
  ...['OPTIMAL', 'INFEASIBLE', 'AUTO', 'THESIS', 'EXACT', 'FULL_MESH', 'ALONG_FIBRE'],
]);

/** Advice that takes other steps on the screen. */
const PHRASES: [RegExp, string][] = [
  [/import in mode MERGE or REPLACE/g, 'choose to merge or replace under “If the key is taken”'],
  [
    /the option "directions" as KEEP \(--directions keep\)(, or with "directed" \(--directed\))?/g,
    '“Keep both directions”',
  ],
  [/give the option "leaveOut" as \w+ \(--leave-out \w+\)/g, 'tick its “Leave out” box'],
  [/, or set allowStale/g, ', or approve it although they have'],
  [/, or keep it with keepLeftovers/g, ', or press “Keep them”'],
  [/: the version is \d+, not \d+\./g, ' meanwhile. Close this, and open it again to see how.'],
  [/ \(--[a-z-]+\)/g, ''],
];

/** An upload's option, or else what the user wrote, or else a word. */
const TOKENS =
  /(?<=option |raise |at this |with its )"(\w+)"|"(?:[^"\\]|\\.)*"|(?<![\w./-])\w+(?![\w/-]|\.\w)/g;

export function inScreenWords(message: string): string {
  const rephrased = PHRASES.reduce((text, [phrase, said]) => text.replace(phrase, said), message);
  return rephrased.replace(TOKENS, (token, option?: string) => {
    if (option && Object.hasOwn(UPLOAD_OPTIONS, option)) {
      return `“${UPLOAD_OPTIONS[option as keyof typeof UPLOAD_OPTIONS]}”`;
    }
    if (FIELDS.has(token) && /[A-Z]/.test(token)) return `“${fieldLabel(token)}”`;
    const isConstant = CONSTANTS.has(token) && choiceLabel(token) !== token;
    return isConstant ? `“${choiceLabel(token)}”` : token;
  });
}
