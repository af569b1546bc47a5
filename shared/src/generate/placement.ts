// Where in a file new functions can stand.

import { type Dialect } from '../languages/dialects';
import { Scan } from '../numerals/scan';
import { type Edit } from '../text';
import { finish } from '../work';

const TYPE_WORDS = /^(class|struct|record|interface)$/;
const CONTINUES = /^(else|catch|finally|while|from|where)$/;

/** The brace of the innermost C# type around a token. */
function typeAround(scan: Scan, index: number): number | undefined {
  for (let opener = index; opener >= 0; opener = scan.parent(opener)) {
    if (scan.text(opener) !== '{') continue;
    for (let word = opener - 1; !/^[;{}]?$/.test(scan.text(word)); word--)
      if (TYPE_WORDS.test(scan.text(word)) && scan.is(word + 1, 'word')) return opener;
  }
  return undefined;
}

/** Whether a declaration of the level `holder` may begin at a token, on a line of its own. */
function beginsDeclaration(scan: Scan, index: number, holder: number): boolean {
  const isLast = index === scan.count || index === scan.partner(holder);
  const endsOne = index - 1 === holder || (/^[;}]?$/.test(scan.text(index - 1)) && scan.parent(index - 1) === holder);
  const startsOne = isLast || (/^[\w@[#]/.test(scan.text(index)) && !CONTINUES.test(scan.text(index)));
  return endsOne && startsOne && (index === 0 || index === scan.count || scan.gapBefore(index).includes('\n'));
}

function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** Comments directly above a declaration belong to it. Directives do not. */
function aboveComments(scan: Scan, index: number): number {
  const { source } = scan;
  let start = index < scan.count ? scan.spanOf(index).start : scan.span.end;
  for (const comment of scan.comments.filter(({ end }) => end <= start).reverse()) {
    const isAdjacent = /^[ \t]*\r?\n?[ \t]*$/.test(source.slice(comment.end, start));
    const isAlone = source.slice(lineStartOf(source, comment.start), comment.start).trim() === '';
    if (!isAdjacent || !isAlone || source.charAt(comment.start) !== '/') break;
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
  const lineStart = lineStartOf(text, offset);
  const isEmptyLine = /^[ \t]*(\r?\n|$)/.test(text.slice(lineStart, offset + 200));
  const isAboveDirectives = /^\s*#\s*(version|extension)/m.test(text.slice(offset, scan.spanOf(index).start));
  const isBetween =
    index === next && isEmptyLine && !isAboveDirectives && !scan.commentAround({ start: offset, end: offset });
  const start = isBetween ? lineStart : aboveComments(scan, index);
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
