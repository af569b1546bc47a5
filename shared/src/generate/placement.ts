// Where in a file new functions can stand.

import { type Dialect } from '../languages/dialects';
import { Scan } from '../numerals/scan';
import { type Edit, type Span } from '../text';
import { finish } from '../work';

const TYPE_WORDS = /^(class|struct|record|interface)$/;
const CONTINUES = /^(else|catch|finally|while|from|where)$/;

/** Not the `struct` of `where T : struct`. */
function declaresType(scan: Scan, index: number): boolean {
  return TYPE_WORDS.test(scan.text(index)) && scan.is(index + 1, 'word') && !/^[:,]$/.test(scan.text(index - 1));
}

/** The first token after what must open a file: Rust's `#![…]`, WGSL's directives and a script's `'use strict'`. */
function afterPrologue(scan: Scan): number {
  let index = 0;
  for (;;) {
    if (scan.text(index) === '#' && scan.text(index + 1) === '!') index = scan.partner(index + 2) + 1;
    else if (scan.is(index, 'string')) index += scan.text(index + 1) === ';' ? 2 : 1;
    else if (scan.dialect?.library === 'wgsl' && /^(enable|requires|diagnostic)$/.test(scan.text(index)))
      while (index < scan.count && scan.text(index++) !== ';');
    else return Math.min(index, scan.count);
  }
}

/** Code that lands in an `#if` which ends before the cursor would be missing there. */
function outsideEndedBranches(scan: Scan, start: number, cursor: number): number {
  let [place, ended, depth] = [start, 0, 0];
  const changeOf = ({ start: from, end }: Span): number => {
    const [, opens, closes] = /^#\s*(?:(if)|(endif))/.exec(scan.source.slice(from, end)) ?? [];
    return Number(opens !== undefined) - Number(closes !== undefined);
  };
  for (const directive of scan.comments.filter((each) => each.start >= start && each.end <= cursor))
    ended = Math.min(ended, (depth += changeOf(directive)));
  for (const directive of scan.comments.filter(({ end }) => end <= start).reverse()) {
    if (ended === 0) break;
    ended += changeOf(directive);
    place = lineStartOf(scan.source, directive.start);
  }
  return place;
}

/** The brace of the innermost C# type around a token. */
function typeAround(scan: Scan, index: number): number | undefined {
  for (let opener = index; opener >= 0; opener = scan.parent(opener)) {
    if (scan.text(opener) !== '{') continue;
    for (let word = opener - 1; !/^[;{}]?$/.test(scan.text(word)); word--)
      if (declaresType(scan, word) && scan.parent(word) === scan.parent(opener)) return opener;
  }
  return undefined;
}

/** Whether a declaration of the level `holder` may begin at a token, on a line of its own. */
function beginsDeclaration(scan: Scan, index: number, holder: number): boolean {
  const isLast = index === scan.count || index === scan.partner(holder);
  const endsOne = index - 1 === holder || (/^[;}]?$/.test(scan.text(index - 1)) && scan.parent(index - 1) === holder);
  // The `Name;` after a struct's brace belongs to it.
  const continues = CONTINUES.test(scan.text(index)) || /^[;,]$/.test(scan.text(index + 1));
  const startsOne = isLast || (/^[\w@[#]/.test(scan.text(index)) && !continues);
  return endsOne && startsOne && (index === 0 || index === scan.count || scan.gapBefore(index).includes('\n'));
}

function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Comments directly above a declaration belong to it. Directives, and Rust's `//!`, do not. */
function aboveComments(scan: Scan, index: number): number {
  const { source } = scan;
  let start = index < scan.count ? scan.spanOf(index).start : scan.span.end;
  for (const comment of scan.comments.filter(({ end }) => end <= start).reverse()) {
    const isAdjacent = /^[ \t]*\r?\n?[ \t]*$/.test(source.slice(comment.end, start));
    const isAlone = source.slice(lineStartOf(source, comment.start), comment.start).trim() === '';
    if (!isAdjacent || !isAlone || !/^\/[/*](?!!)/.test(source.slice(comment.start, comment.end))) break;
    start = comment.start;
  }
  return Math.max(lineStartOf(source, start), scan.span.start);
}

/** The shader that a script holds in a template, or a host language in a raw string. Other strings have no room for lines. */
function scanAt(text: string, dialect: Dialect, offset: number, embedded: Dialect | undefined): Scan | undefined {
  const outer = finish(Scan.of(text, dialect));
  if (!embedded) return outer;
  const inside = outer.stringAround({ start: offset, end: offset });
  const takesLines = inside && /(`|R"\w*\(|r#+"|@")$/.test(text.slice(Math.max(inside.start - 20, 0), inside.start));
  return takesLines ? finish(Scan.of(text, embedded, inside)) : undefined;
}

export interface Place {
  readonly offset: number;
  readonly indent: string;
}

/**
 * At the cursor where that is an empty line between declarations, and otherwise above the declaration that it is in.
 * Undefined where there is no such place, as outside every class in C#.
 */
export function placeFor(text: string, dialect: Dialect, offset: number, embedded?: Dialect): Place | undefined {
  const scan = scanAt(text, dialect, offset, embedded);
  if (!scan) return undefined;
  const next = scan.indexAfter(offset);
  const around = scan.partner(next) < next ? scan.partner(next) : scan.parent(next);
  const holder = scan.dialect?.library === 'csharp' ? typeAround(scan, around) : -1;
  if (holder === undefined) return undefined;
  let index = next;
  while (index > holder + 1 && !beginsDeclaration(scan, index, holder)) index--;
  index = Math.max(index, afterPrologue(scan));
  const lineStart = lineStartOf(text, offset);
  const isEmptyLine = /^[ \t]*(\r?\n|$)/.test(text.slice(lineStart, offset + 200));
  const isAboveDirectives = /^\s*(#\s*(version|extension)|\/[/*]!)/m.test(text.slice(offset, scan.spanOf(index).start));
  const isBetween =
    index === next && isEmptyLine && !isAboveDirectives && !scan.commentAround({ start: offset, end: offset });
  const start = isBetween ? lineStart : outsideEndedBranches(scan, aboveComments(scan, index), offset);
  if (holder < 0) return { offset: index === scan.count && !isBetween ? scan.span.end : start, indent: '' };
  const { start: brace } = scan.spanOf(holder);
  const indent = `${/^[ \t]*/.exec(text.slice(lineStartOf(text, brace), brace))?.[0]}    `;
  return { offset: Math.max(start, brace + 1), indent };
}

/** Leaves out the includes that the file has already, and keeps an empty line on each side. */
export function insertionAt(text: string, { offset, indent }: Place, source: string): Edit {
  const before = text.slice(0, offset);
  const lines = source.split('\n').filter((line) => !(line.startsWith('#include') && before.includes(line)));
  const body = lines
    .map((line) => line && indent + line)
    .join('\n')
    .replace(/^\n+/, '');
  const opening = /^\s*$|\n\s*\n$/.test(before.slice(-400)) ? '' : '\n'.repeat(before.endsWith('\n') ? 1 : 2);
  const closing = /^[ \t]*(\r?\n|$)/.test(text.slice(offset, offset + 200)) ? '' : '\n';
  return { start: offset, end: offset, newText: opening + body + closing };
}
