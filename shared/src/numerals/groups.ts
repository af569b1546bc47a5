// What a pair of brackets is for: a list, a vector, a cast, an index or a call.

import { type ChannelType } from '../codecs/channel-type';
import { cached, lookUp, words } from '../collections';
import { cElementType, TYPED_ARRAYS } from '../languages/typed-arrays';
import { LIMITS } from '../limits';
import { type Scan } from './scan';

export type Group =
  /** `[…]`, an initializer, or the constructor of an array or of a colour. */
  | { readonly kind: 'list'; readonly first: number }
  /** `vec3(…)`. With `splats`, one argument fills every component. */
  | { readonly kind: 'vector'; readonly first: number; readonly width: number; readonly splats: boolean }
  /** CSS's `rgb(…)` and `rgba(…)`. */
  | { readonly kind: 'colour'; readonly first: number }
  /** Parentheses, or a conversion such as `float(…)`. */
  | { readonly kind: 'wrapper'; readonly first: number; readonly type?: ChannelType | undefined }
  /** A function whose result is not its arguments. */
  | { readonly kind: 'arithmetic'; readonly first: number }
  /** An index, a size or an attribute, whose numbers are no data. */
  | { readonly kind: 'aside'; readonly first: number }
  | { readonly kind: 'call' | 'block'; readonly first: number };

const KEYWORDS = new Set(words('return case in of yield new else'));
const VECTOR = /(?:vec|vector|float|half|double|fixed|int|short|char|point)([234])[a-z]?$/i;
const SEQUENCE = /^(?:array|vector|Vector|tensor|colou?r|(?:[A-Z]\w*)?(?:Array|Colou?r))\d*$/;
const SCALAR = /^(?:half|double|char|long|sbyte|f16|f64|GLdouble|[a-z\d]+_t)$/;
const FACTORIES = new Set(words('new splat of from fromValues'));
const ARITHMETIC = new Set([
  ...words('sqrt rsqrt inversesqrt pow exp exp2 log log2 sin cos tan asin acos atan atan2 radians degrees'),
  ...words('floor ceil round trunc fract frac abs normalize'),
]);

/** How many tokens a type's arguments, or a declaration's head, may have. */
const LONGEST_TYPE = 16;

export function isName(scan: Scan, index: number): boolean {
  return scan.is(index, 'word') && !KEYWORDS.has(scan.text(index));
}

/** Where the `<…>` and `[…]` that end at a token begin, as in `array<f32, 3>` and `vec3[2]`. */
function beforeTypeArguments(scan: Scan, end: number): number {
  let last = end;
  for (let count = 0; count < LIMITS.partDepth && scan.text(last) === ']'; count++) last = scan.partner(last) - 1;
  if (!/^>+$/.test(scan.text(last))) return last;
  for (let index = last, depth = 0; index > last - LONGEST_TYPE; index--) {
    const text = scan.text(index);
    if (/^>+$/.test(text)) depth += text.length;
    if (text === '<' && --depth === 0) return index - 1;
  }
  return last;
}

interface Head {
  /** The first token of the whole name. */
  readonly first: number;
  /** Its segments, as in `Vec3` and `new`. */
  readonly path: readonly string[];
  /** What stands between the name and the bracket. */
  readonly typeArguments: string;
}

/** The name that a bracket follows. In plain text a word before a blank is only a label. */
function headOf(scan: Scan, opener: number): Head | undefined {
  const last = beforeTypeArguments(scan, opener - 1);
  const gap = scan.gapBefore(opener);
  const isFactory = scan.text(last) === 'new' || scan.text(last) === 'of';
  const isMember = (index: number): boolean => ['.', '::'].includes(scan.text(index - 1));
  if (!isName(scan, last) && !(isFactory && isMember(last))) return undefined;
  if (gap.includes('\n') && scan.text(opener) !== '{') return undefined;
  if (gap !== '' && !scan.dialect && scan.text(opener) === '[') return undefined;
  let first = last;
  while (isMember(first) && scan.is(first - 2, 'word') && first > last - LONGEST_TYPE) first -= 2;
  const { start, end } = scan.spanOf(first, last);
  const path = scan.source.slice(start, end).split(/\s*(?:\.|::)\s*/);
  const typeArguments = scan.source.slice(end, scan.spanOf(opener).start).trim();
  return { first: scan.text(first - 1) === 'new' ? first - 1 : first, path, typeArguments };
}

function isScalarName(name: string): boolean {
  return SCALAR.test(name) || cElementType(name) !== undefined;
}

/** Whether the parentheses that open here hold a type, as in `(unsigned char)`. */
export function isCast(scan: Scan, opener: number): boolean {
  const closer = scan.partner(opener);
  if (scan.text(opener) !== '(' || closer > opener + 4 || closer === opener + 1 || isName(scan, opener - 1))
    return false;
  for (let index = opener + 1; index < closer; index++) if (!scan.is(index, 'word')) return false;
  return isScalarName(scan.text(closer - 1));
}

/** Whether the symbol at an index makes the number before it a percentage, and takes no remainder. */
export function isPercentSign(scan: Scan, index: number): boolean {
  if (scan.dialect || scan.text(index) !== '%' || !scan.is(index - 1, 'number')) return false;
  const isRemainder = scan.gapBefore(index) === scan.gapBefore(index + 1) && scan.is(index + 1, 'number');
  return !isRemainder && !isName(scan, index + 1);
}

export function endsOperand(scan: Scan, index: number): boolean {
  const text = scan.text(index);
  if (text === '%') return isPercentSign(scan, index);
  if (text === ')') return !isCast(scan, scan.partner(index));
  return text === ']' || scan.is(index, 'number') || scan.is(index, 'string') || isName(scan, index);
}

function constructed(scan: Scan, opener: number, { first, path, typeArguments }: Head): Group | undefined {
  const called = path.at(-1) ?? '';
  const name = (FACTORIES.has(called) ? path.at(-2) : called) ?? '';
  const width = Number(VECTOR.exec(name)?.[1]);
  if (typeArguments.endsWith(']')) return { kind: 'list', first };
  // three.js's `new Vector3(0.5)` and a struct's braces fill the rest with zeros.
  const splats = scan.text(opener) === '(' && scan.dialect?.family !== 'script';
  if (width) return { kind: 'vector', first, width, splats };
  const isLength = name === called && lookUp(TYPED_ARRAYS, name) && scan.partner(opener) === opener + 2;
  if (isLength) return { kind: 'aside', first };
  return SEQUENCE.test(name) ? { kind: 'list', first } : undefined;
}

/** `rgb(0.2, 0.4, 0.6)` is not CSS's, but somebody's function of fractions. */
function colourCalled(scan: Scan, opener: number, { first, path }: Head): Group | undefined {
  if (!/^rgba?$/.test(scan.dialect ? path.join() : path.join().toLowerCase())) return undefined;
  const channels = [1, 3, 5].map((offset) => scan.text(opener + offset));
  const takesFractions = channels.some((text) => text.includes('.')) && !channels.some((text) => parseFloat(text) > 1);
  return { kind: takesFractions ? 'list' : 'colour', first };
}

/** Whether commas part what a bracket holds, and no semicolon does. A script may leave its semicolons out. */
function holdsItems(scan: Scan, opener: number): boolean {
  if (scan.dialect?.family === 'script') return false;
  let hasComma = false;
  for (let index = opener + 1; index < scan.partner(opener); index = Math.max(index, scan.partner(index)) + 1) {
    if (scan.text(index) === ';') return false;
    hasComma ||= scan.text(index) === ',';
  }
  return hasComma;
}

function parenthesised(scan: Scan, opener: number): Group {
  const head = headOf(scan, opener);
  // C#'s `new(0, 1, 0)`, and a tuple.
  if (scan.text(opener - 1) === 'new' && !head) return { kind: 'list', first: opener - 1 };
  if (!head) return { kind: holdsItems(scan, opener) ? 'list' : 'wrapper', first: opener };
  const { first, path, typeArguments } = head;
  const name = path.at(-1) ?? '';
  if (name === 'layout' || scan.text(first - 1) === '@') return { kind: 'aside', first };
  const made = colourCalled(scan, opener, head) ?? constructed(scan, opener, head);
  if (made) return made;
  if (name === 'static_cast') return { kind: 'wrapper', first, type: cElementType(typeArguments) };
  if (isScalarName(name)) return { kind: 'wrapper', first, type: cElementType(name) };
  const isArithmetic = /^Mathf?$/i.test(path[0] ?? '') || ARITHMETIC.has(name) || ARITHMETIC.has(name.slice(0, -1));
  return { kind: isArithmetic ? 'arithmetic' : 'call', first };
}

function bracketed(scan: Scan, opener: number): Group {
  const head = headOf(scan, opener);
  const [before, after] = [scan.text(opener - 1), scan.text(scan.partner(opener) + 1)];
  const isOfResult = before === ')' && scan.gapBefore(opener) === '' && endsOperand(scan, opener - 1);
  // An index, Rust's attribute, a designator and a pattern.
  const isAside = head !== undefined || isOfResult || before === '#' || after === '=';
  const isMacro = before === '!' && scan.is(opener - 2, 'word');
  return { kind: isAside ? 'aside' : 'list', first: isMacro ? opener - 2 : opener };
}

function braced(scan: Scan, opener: number): Group {
  const head = headOf(scan, opener);
  const made = head && constructed(scan, opener, head);
  if (made) return made;
  const startsWithValue = scan.is(opener + 1, 'number') || /^[-+.{]$/.test(scan.text(opener + 1));
  const isList = startsWithValue || /^[=,[(]$/.test(scan.text(opener - 1)) || holdsItems(scan, opener);
  return { kind: isList ? 'list' : 'block', first: opener };
}

const READERS: Readonly<Record<string, (scan: Scan, opener: number) => Group>> = {
  '(': parenthesised,
  '[': bracketed,
  '{': braced,
};

const groups = new WeakMap<Scan, Map<number, Group>>();

/** -1 stands for the text outside all brackets. */
export function groupAt(scan: Scan, opener: number): Group {
  const read = scan.opens(opener) ? READERS[scan.text(opener)] : undefined;
  if (!read) return { kind: 'block', first: opener };
  return cached(
    cached(groups, scan, () => new Map<number, Group>()),
    opener,
    () => read(scan, opener),
  );
}

export function holdsData({ kind }: Group): boolean {
  return kind === 'list' || kind === 'vector' || kind === 'colour';
}

export function isItemOfList(scan: Scan, opener: number): boolean {
  const parent = scan.parent(opener);
  const before = groupAt(scan, opener).first - 1;
  return (before === parent || scan.text(before) === ',') && holdsData(groupAt(scan, parent));
}

/** The outermost list that a group is an item of, or the group itself. */
export function outermostList(scan: Scan, opener: number): number {
  let outer = opener;
  while (isItemOfList(scan, outer)) outer = scan.parent(outer);
  return outer;
}

export interface StatedArray {
  readonly element: ChannelType;
  /** Its name in a script, which tells a clamped array from another. */
  readonly typedArray: string | undefined;
}

/** The type that a list's constructor or declaration states for its items. */
export function statedArrayOf(scan: Scan, opener: number): StatedArray | undefined {
  const list = outermostList(scan, opener);
  const head: string[] = [];
  for (let index = list - 1; index > list - LONGEST_TYPE; index--) {
    const endsStatement = scan.text(index) === ';' && scan.parent(index) === scan.parent(list);
    if (endsStatement || /^[{},]?$/.test(scan.text(index))) break;
    // What a declarator is called says nothing of its type.
    const isDeclared = scan.text(index + 1) === '[' && scan.is(index - 1, 'word') && scan.text(index - 1) !== 'new';
    if (!isDeclared && scan.text(index + 1) !== '=') head.unshift(scan.text(index));
  }
  const typedArray = head.findLast((word) => lookUp(TYPED_ARRAYS, word));
  const isScript = scan.dialect?.family === 'script';
  const element = lookUp(TYPED_ARRAYS, typedArray) ?? (isScript ? undefined : cElementType(head.join(' ')));
  return element && { element, typedArray };
}
