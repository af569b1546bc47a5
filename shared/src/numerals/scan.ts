// Cuts any text into tokens and pairs its brackets, well enough to see what stands around a number.

import { lastAtOrBefore } from '../collections';
import { type Dialect } from '../languages/dialects';
import { Token, type TokenKind, Tokens } from '../languages/lexer';
import { LIMITS } from '../limits';
import { type Span } from '../text';
import { type Work } from '../work';

/** Rust's `size.1` names a field. */
const FIELD = /(?<=[\w)\]])(?<!\b(?:return|case|else))\.\d+/;
const NUMBER = [
  /0x[\w.']*(?:(?<=p)[+-]\w+)?/,
  // The point of `0..1` or `1.0.max(x)` is no part of a number.
  /\.?\d(?:\w|'(?=\w)|\.(?!\.|[a-z_]\w*\()|(?<=[\d.]e)[+-](?=\d))*/,
  // A variable or a function may have one of these names.
  /(?:nan|inf|infinity)(?![\w$]|\s*[=:(])|∞/,
  /(?<![\w.])#(?:[\da-f]{8}|[\da-f]{6})\b(?![ \t]*\{)/,
  // A comment's first word, a selector or a script's private field may look like a short colour.
  /(?<![\w.])#[\da-f]{3,4}\b(?![ \t]*[a-z=(.{])(?!(?<!\S[ \t]*#\w+)[ \t]+\d)/,
];
const SYMBOL = /<<=?|>>>?=?|\*\*|=>|->|::|&&|\|\||\.\.[.=]?|[=!]==|[-+*/%&|^<>=!]=|\S/;
const QUOTED = /"[^"\\\r\n]*(?:\\[^][^"\\\r\n]*)*"?/;
const SLASH_COMMENTS = [/\/\/.*/, /\/\*[^]*?(?:\*\/|$)/];

interface Grammar {
  readonly comments: readonly RegExp[];
  readonly strings: readonly RegExp[];
}

const CHARACTER = /'(?:\\.\w*|[^'\\])'/;
const APOSTROPHES = /(?<!\w)'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/;

function grammarOf(dialect: Dialect | undefined): Grammar {
  if (!dialect)
    return { comments: [/#(?![\w-]+[ \t]*\{).*/, /(?<!:)\/\/.*/, /\/\*[^]*?\*\//], strings: [QUOTED, APOSTROPHES] };
  if (dialect.family === 'script')
    return { comments: [...SLASH_COMMENTS, /^#!.*/], strings: [QUOTED, APOSTROPHES, /`[^`\\]*(?:\\[^][^`\\]*)*`?/] };
  if (dialect.library === 'rust')
    return { comments: SLASH_COMMENTS, strings: [/r#+"[^]*?"#+/, /"[^"\\]*(?:\\[^][^"\\]*)*"?/, CHARACTER] };
  const otherDirective = /#(?![ \t]*define\b)(?:\\\r?\n|.)*/;
  return { comments: [...SLASH_COMMENTS, otherDirective], strings: [/R"\w*\([^]*?\)\w*"|@"[^"]*"/, QUOTED, CHARACTER] };
}

const DEFINE = /#[ \t]*define[ \t]+\w+(?:\([^()]*\))?/;
const WORD = /[a-z_$\u00c0-\u1fff\u3040-\ud7ff][\w$\u00c0-\u1fff\u3040-\ud7ff]*/;
const LINE_BREAK = /(?<!\\\r?)\n/;
const CONTINUATION = /\\(?=\r?\n)/;

/** What each group of the pattern matches, in the order in which they are tried. */
const PIECES = ['word', 'number', 'comment', 'string', 'define', 'word', 'break', 'symbol'] as const;

function patternOf({ comments, strings }: Grammar): RegExp {
  const pieces = [[FIELD], NUMBER, [...comments, CONTINUATION], strings, [DEFINE], [WORD], [LINE_BREAK], [SYMBOL]];
  return new RegExp(pieces.map((choices) => `(${choices.map(({ source }) => source).join('|')})`).join('|'), 'gi');
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const PAUSE_TOKENS = 1 << 14;

/** The tokens of a stretch of text. An empty token ends a `#define`, and in plain text every line outside brackets. */
export class Scan {
  readonly comments: Span[] = [];
  readonly tokens: Tokens;
  private readonly parents: number[] = [];
  private readonly partners = new Map<number, number>();

  private constructor(
    readonly source: string,
    /** Undefined for plain text, and for a language that we do not know. */
    readonly dialect: Dialect | undefined,
    readonly span: Span,
  ) {
    this.tokens = new Tokens(source, (span.end - span.start) >> 3);
  }

  static *of(source: string, dialect: Dialect | undefined, span: Span = { start: 0, end: source.length }): Work<Scan> {
    const scan = new Scan(source, dialect, span);
    const open: number[] = [];
    let isInDefine = false;
    let count = 0;
    for (const match of source.slice(span.start, span.end).matchAll(patternOf(grammarOf(dialect)))) {
      const start = span.start + match.index;
      const end = start + match[0].length;
      const piece = PIECES[match.indexOf(match[0], 1) - 1] ?? 'symbol';
      if (piece === 'comment') scan.comments.push({ start, end });
      else if (piece !== 'break') scan.add(piece === 'define' ? Token.symbol : Token[piece], start, end, open);
      else if (isInDefine || (!dialect && open.length === 0)) scan.add(Token.symbol, start, start, open);
      isInDefine = piece === 'define' || (isInDefine && piece !== 'break');
      if (++count % PAUSE_TOKENS === 0) yield match.index / (span.end - span.start);
    }
    return scan;
  }

  private add(kind: TokenKind, start: number, end: number, open: number[]): void {
    const index = this.tokens.count;
    const text = kind === Token.symbol ? this.source.slice(start, end) : '';
    const opener = open.at(-1);
    if (opener !== undefined && CLOSERS[this.text(opener)] === text) {
      this.partners.set(opener, index).set(index, opener);
      open.pop();
    }
    this.parents.push(open.at(-1) ?? -1);
    this.tokens.push(kind, start, end);
    if (!(text in CLOSERS)) return;
    if (open.length < LIMITS.nestingDepth) open.push(index);
    else this.partners.set(index, index);
  }

  get count(): number {
    return this.tokens.count;
  }

  /** Empty before the first token and after the last. */
  text(index: number): string {
    return this.tokens.text(index);
  }

  is(index: number, kind: keyof typeof Token): boolean {
    return this.tokens.kind(index) === Token[kind];
  }

  spanOf(first: number, last = first): Span {
    return { start: this.tokens.start(first), end: this.tokens.end(Math.min(last, this.count - 1)) };
  }

  /** The bracket that opens the group which a token lies in; -1 outside all. A bracket lies outside its own group. */
  parent(index: number): number {
    return this.parents[index] ?? -1;
  }

  /** The other bracket of a pair. One that is never closed reaches past the last token. */
  partner(index: number): number {
    return this.partners.get(index) ?? (this.opens(index) ? this.count : index);
  }

  /** Beyond the limit of nesting, a bracket is a symbol like any other. */
  opens(index: number): boolean {
    return this.is(index, 'symbol') && this.text(index) in CLOSERS && this.partners.get(index) !== index;
  }

  /** The text between a token and the one before it. */
  gapBefore(index: number): string {
    return this.source.slice(this.tokens.end(index - 1), this.tokens.start(index));
  }

  /** The first token that ends after an offset. */
  indexAfter(offset: number): number {
    const index = this.tokens.indexAt(offset);
    return index >= 0 && this.tokens.end(index) > offset ? index : index + 1;
  }

  commentAround({ start, end }: Span): Span | undefined {
    const { comments } = this;
    const comment = comments[lastAtOrBefore(comments.length, (index) => comments[index]?.start ?? 0, start - 1)];
    const isClosed = comment !== undefined && this.source.endsWith('*/', comment.end);
    return comment && end <= comment.end && !(isClosed && start === comment.end) ? comment : undefined;
  }

  /** What lies between the quotes of the string that holds all of a span. */
  stringAround({ start, end }: Span): Span | undefined {
    const index = this.indexAfter(start);
    if (!this.is(index, 'string')) return undefined;
    const whole = this.spanOf(index);
    const text = this.text(index);
    const opening = /^(?:R"\w*\(|r#+"|@?["'`])/.exec(text)?.[0].length ?? 0;
    const closing = (text.startsWith('R') ? /\)\w*"$/ : /["'`]#*$/).exec(text.slice(opening).slice(-40))?.[0].length;
    const inside = { start: whole.start + opening, end: whole.end - (closing ?? 0) };
    return inside.start <= start && end <= inside.end ? inside : undefined;
  }
}
