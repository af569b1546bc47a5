import { type NumericKind } from '../codecs/channel-type';
import { type Convention, CONVENTIONS } from '../codecs/conventions';
import { cached, keysOf, lazy, lookUp } from '../collections';
import { InputError, quote } from '../input-error';
import { type ApiId, APIS, type Names } from './apis';
import { blockRows } from './block-rows';
import { engineNamesOf, findSpelled } from './engines';
import { type OpenName } from './engines/open-names';
import { type Format, naturalWordBytes, type PlainFormat, plainFormat, vectorKey } from './format';
import { glRows } from './gl-rows';
import {
  NAME_NOTES,
  nameByRule,
  NUMERIC_INTERNAL_FORMATS,
  OPEN_SIZE_NAMES,
  PLAIN_ROWS,
  UNSIZED_ROWS,
} from './plain-rows';
import { vectorRows } from './vector-rows';

/** A format under one of its names. The name matters: it sets the convention, the byte order's unit and the caveats. */
export interface NamedFormat<F extends Format = Format> {
  readonly name: string;
  readonly api: ApiId;
  readonly format: F;
  /** Accepted, but left out of lists of a format's names. */
  readonly isAlias: boolean;
  /** For an engine's own name. */
  readonly engine?: string;
  readonly notes?: readonly string[];
}

export type NamedPlainFormat = NamedFormat<PlainFormat>;

interface Catalogue {
  readonly formats: Map<string, Format>;
  readonly names: NamedFormat[];
  readonly namesByKey: Map<string, NamedFormat[]>;
  readonly byName: Map<string, NamedFormat>;
  readonly byApiAndName: Map<string, NamedFormat>;
}

/** Letter case, blanks and an extension's suffix do not matter, and WebGL's `gl.` is OpenGL's `GL_`. */
function normalize(name: string): string {
  return name
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/\bgl\./g, 'gl_')
    .replace(/\bthree\./g, '')
    .replace(/_(ext|oes|arb|khr|webgl|img)\b/g, '');
}

const catalogue = lazy((): Catalogue => {
  const built: Catalogue = {
    formats: new Map(),
    names: [],
    namesByKey: new Map(),
    byName: new Map(),
    byApiAndName: new Map(),
  };
  for (const [key, names] of [...vectorRows(), ...PLAIN_ROWS, ...UNSIZED_ROWS, ...glRows()]) {
    addRow(built, built.formats.get(key) ?? plainFormat(key), names);
  }
  for (const [format, names] of blockRows()) addRow(built, format, names);
  return built;
});

function addRow(built: Catalogue, format: Format, names: Names): void {
  built.formats.set(format.key, format);
  for (const api of keysOf(APIS)) {
    for (const spelling of (names[api] || '').split('|').filter(Boolean)) {
      const stem = spelling.replace('~', '');
      const name =
        APIS[api].prefix + (format.kind === 'plain' && stem.includes('*') ? nameByRule(api, stem, format) : stem);
      const named = { name, api, format, isAlias: stem !== spelling };
      const normal = normalize(name);
      built.names.push(named);
      cached(built.namesByKey, format.key, () => []).push(named);
      cached(built.byName, normal, () => named);
      built.byApiAndName.set(`${api} ${normal}`, named);
    }
  }
}

export function allFormats(): Format[] {
  return [...catalogue().formats.values()];
}

export function formatOfKey(key: string): Format {
  return catalogue().formats.get(key) ?? plainFormat(key);
}

export function labelOf({ api, engine }: Pick<OpenName, 'api' | 'engine'>): string {
  return engine ?? APIS[api ?? 'engine'].label;
}

export function allNames(): readonly NamedFormat[] {
  return catalogue().names;
}

/** A format's listed names, in the order of the APIs. */
export function namesOf(format: Format, api?: ApiId): NamedFormat[] {
  const order = keysOf(APIS);
  return (catalogue().namesByKey.get(format.key) ?? [])
    .filter((named) => !named.isAlias && (api === undefined || named.api === api))
    .sort((a, b) => order.indexOf(a.api) - order.indexOf(b.api));
}

const GENERIC_NAME = /^(unorm|snorm|srgb|uint|sint|float|ufloat)([1-9]\d?)(?:x([234]))?$/;

const GENERIC_KINDS: Readonly<Record<string, { kind: NumericKind; hasWidth(bits: number): boolean; widths: string }>> =
  {
    unorm: { kind: 'unorm', hasWidth: (bits) => bits <= 32, widths: '1 to 32' },
    snorm: { kind: 'snorm', hasWidth: (bits) => bits >= 2 && bits <= 32, widths: '2 to 32' },
    srgb: { kind: 'srgb', hasWidth: (bits) => bits === 8, widths: '8' },
    uint: { kind: 'uint', hasWidth: (bits) => bits <= 32, widths: '1 to 32' },
    sint: { kind: 'sint', hasWidth: (bits) => bits >= 2 && bits <= 32, widths: '2 to 32' },
    float: { kind: 'float', hasWidth: (bits) => bits === 16 || bits === 32, widths: '16 or 32' },
    ufloat: { kind: 'float', hasWidth: (bits) => bits === 10 || bits === 11, widths: '10 or 11' },
  };

const genericFormats = new Map<string, PlainFormat>();

function genericFormat(name: string): NamedPlainFormat | undefined {
  const [, word, width, count = '1'] = GENERIC_NAME.exec(name) ?? [];
  const generic = lookUp(GENERIC_KINDS, word);
  if (!generic?.hasWidth(Number(width))) return undefined;
  const format = cached(genericFormats, name, () =>
    plainFormat(vectorKey({ kind: generic.kind, bits: Number(width) }, Number(count))),
  );
  return { name, api: 'generic', format, isAlias: false };
}

/** Finds any name of the catalogue or of an engine, or one of one API, in any letter case. */
export function findFormat(name: string, api?: ApiId): NamedFormat | undefined {
  const normal = normalize(/^[1-4]$/.test(name) ? (NUMERIC_INTERNAL_FORMATS[Number(name) - 1] ?? name) : name);
  if (api) return catalogue().byApiAndName.get(`${api} ${normal}`);
  const found = genericFormat(normal) ?? catalogue().byName.get(normal) ?? findSpelled(name);
  return found && 'format' in found ? found : undefined;
}

export function isPlain(named: NamedFormat | undefined): named is NamedPlainFormat {
  return named?.format.kind === 'plain';
}

export function findPlainFormat(name: string, api?: ApiId): NamedPlainFormat | undefined {
  const named = findFormat(name, api);
  return isPlain(named) ? named : undefined;
}

/** For a name that our own code gives. What a user types goes through `parseTypedFormat`. */
export function parseFormat(name: string): NamedPlainFormat {
  const named = findPlainFormat(name);
  if (!named) throw new InputError(`unknown format ${quote(name)}`);
  return named;
}

/** For a generic name with a width that its kind does not come in. */
export function describeWidths(name: string): string | undefined {
  const word = /^([a-z]+)\d+(?:x\d+)?$/i.exec(name)?.[1]?.toLowerCase();
  const generic = lookUp(GENERIC_KINDS, word);
  return generic && `${word} takes ${generic.widths} bits, with an optional x2, x3 or x4`;
}

/** A name that `findFormat` takes. */
export function usualNameOf(format: Format): string {
  return (namesOf(format)[0] ?? engineNamesOf(format)[0])?.name ?? format.key;
}

export function describeOpen({ name, settledBy }: OpenName): string {
  return `the format of ${name} depends on ${settledBy}`;
}

export function conventionOf(named: NamedFormat): Convention {
  return CONVENTIONS[APIS[named.api].convention];
}

const NO_THREE_STORAGE = "three.js's WebGLRenderer picks no sized internalformat for this pair.";

export function notesOn({ name, api, isAlias, notes }: NamedFormat): readonly string[] {
  if (notes) return notes;
  if (api === 'three' && isAlias && name.includes('/')) return [NO_THREE_STORAGE];
  return NAME_NOTES.filter(([pattern]) => pattern.test(name)).map(([, note]) => note);
}

export function hasFixedSize({ name }: NamedFormat): boolean {
  return !OPEN_SIZE_NAMES.some((pattern) => pattern.test(name));
}

/** The unit that big-endian data reverses. Some names treat four bytes as one word. */
export function wordBytesOf({ name, format }: NamedPlainFormat): number {
  if (/\dPACK16$/.test(name)) return 2;
  const isOneWord = /PACK32$|INT_8_8_8_8|8888$|D3DCOLOR$|^D3DFMT_/.test(name) && format.bytes <= 4;
  return isOneWord ? format.bytes : naturalWordBytes(format);
}
