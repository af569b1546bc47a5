import { CONVENTION_IDS, type ConventionId } from './codecs/conventions';
import { keysOf, lookUp } from './collections';
import { parseTypedFormat } from './formats/typed-names';
import { attempt, InputError, quote } from './input-error';
import { dialectOfLanguageId } from './languages/dialects';

export const SEVERITIES = ['error', 'warning', 'information', 'hint', 'off'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const DEFAULT_SEVERITIES = {
  'scale-off-by-one': 'warning',
  'truncated-encode': 'information',
  'out-of-range': 'warning',
  'fraction-in-integer-array': 'warning',
  'missing-normalized': 'warning',
  'snorm-unclamped': 'hint',
  'missing-sign-extension': 'warning',
  'half-range': 'warning',
  'unsized-internalformat': 'information',
  'invalid-format-combination': 'warning',
  'field-scale': 'warning',
  'field-overlap': 'warning',
  'pack-mismatch': 'warning',
  'integer-division': 'warning',
  'srgb-constant': 'warning',
  'vertex-layout': 'warning',
  'pixel-data': 'warning',
  'shader-format-mismatch': 'warning',
  'data-as-srgb': 'warning',
} as const satisfies Record<string, Severity>;

export type RuleName = keyof typeof DEFAULT_SEVERITIES;

const HOVER_MODES = ['all', 'known-format', 'off'] as const;

/** Keyed as in the editor, without `normlens.`. */
export type Settings = Readonly<
  {
    'hover.formats': readonly string[];
    'hover.conventions': readonly ConventionId[];
    'hover.mode': (typeof HOVER_MODES)[number];
    'inlayHints.enabled': boolean;
    languages: Readonly<Record<string, string>>;
    includePaths: readonly string[];
  } & Record<`diagnostics.${RuleName}`, Severity>
>;

const severityEntries = keysOf(DEFAULT_SEVERITIES).map((rule) => [`diagnostics.${rule}`, DEFAULT_SEVERITIES[rule]]);

export const DEFAULT_SETTINGS: Settings = {
  'hover.formats': ['unorm8', 'snorm8', 'unorm16'],
  'hover.conventions': CONVENTION_IDS,
  'hover.mode': 'all',
  'inlayHints.enabled': false,
  languages: {},
  includePaths: [],
  ...(Object.fromEntries(severityEntries) as Record<`diagnostics.${RuleName}`, Severity>),
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives what can be used of a value, and notes each part that cannot. Undefined where nothing can. */
type Reader = (value: unknown, reject: (problem: string) => void) => unknown;

const spell = (value: unknown): string =>
  typeof value === 'string' ? quote(value) : JSON.stringify(value).slice(0, 40);

const oneOf =
  (choices: readonly unknown[]): Reader =>
  (value, reject) =>
    choices.includes(value) ? value : reject(`${spell(value)} is not one of ${choices.join(', ')}`);

const listOf =
  (read: Reader, least = 1): Reader =>
  (value, reject) => {
    if (!Array.isArray(value) || value.length < least)
      return reject(`${spell(value)} is not a list with something in it`);
    const kept = value.map((item) => read(item, reject)).filter((item) => item !== undefined);
    return kept.length < least ? undefined : kept;
  };

const readFormat: Reader = (value, reject) => {
  const named = attempt(() => parseTypedFormat(typeof value === 'string' ? value : spell(value)));
  return named instanceof InputError ? reject(named.message) : named.name;
};

const readLanguages: Reader = (value, reject) => {
  if (!isRecord(value)) return reject(`${spell(value)} is not a map from language ids to languages`);
  const isKnown = (id: unknown): boolean =>
    typeof id === 'string' && (id === 'off' || dialectOfLanguageId(id) !== undefined);
  for (const id of Object.values(value)) if (!isKnown(id)) reject(`${spell(id)} is no language that NormLens reads`);
  return Object.fromEntries(Object.entries(value).filter(([, id]) => isKnown(id)));
};

const READERS: Readonly<Record<string, Reader>> = {
  'hover.formats': listOf(readFormat),
  'hover.conventions': listOf(oneOf(CONVENTION_IDS)),
  'hover.mode': oneOf(HOVER_MODES),
  'inlayHints.enabled': oneOf([true, false]),
  includePaths: listOf((path, reject) => (typeof path === 'string' ? path : reject(`${spell(path)} is no path`)), 0),
  languages: readLanguages,
};

/** Editors send `{ hover: { mode } }` or `{ "hover.mode" }`. */
function valueAt(section: unknown, key: string): unknown {
  if (!isRecord(section)) return undefined;
  const [head = '', ...rest] = key.split('.');
  return lookUp(section, key) ?? (rest.length > 0 ? valueAt(lookUp(section, head), rest.join('.')) : undefined);
}

/** Reads the `normlens` section, with any `[language]` part of it on top. A slip costs only itself, and is described in `problems`. */
export function readSettings(
  section: unknown,
  languageIds: readonly string[] = [],
): { settings: Settings; problems: string[] } {
  const layers = [...languageIds.map((id) => (isRecord(section) ? lookUp(section, `[${id}]`) : undefined)), section];
  const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
  const problems: string[] = [];
  for (const key of keysOf(DEFAULT_SETTINGS)) {
    const value = layers.map((layer) => valueAt(layer, key)).find((found) => found !== undefined && found !== null);
    // Lua, as in Neovim, cannot tell an empty map from an empty list.
    if (value === undefined || (key === 'languages' && Array.isArray(value) && value.length === 0)) continue;
    const slips: string[] = [];
    const kept = (READERS[key] ?? oneOf(SEVERITIES))(value, (slip) => void slips.push(slip));
    settings[key] = kept ?? settings[key];
    const outcome = kept === undefined ? 'The default is used' : 'The rest of the setting is used';
    problems.push(...slips.map((slip) => `In normlens.${key}, ${slip}. ${outcome}.`));
  }
  return { settings: settings as Settings, problems };
}
