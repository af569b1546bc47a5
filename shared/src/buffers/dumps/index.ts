// From text or a file to bytes. Every reader takes linear time.

import { type ChannelType } from '../../codecs/channel-type';
import { type Convention } from '../../codecs/conventions';
import { keysOf, lookUp } from '../../collections';
import { InputError, quote } from '../../input-error';
import { blanked, decodeText } from '../../text';
import { type Work } from '../../work';
import { type Layout } from '../layout';
import { type Arrangement, isBlockFormat, listElementOf, type Storage } from '../view';
import { hasArrayBrackets, HEX_STRINGS, readArray } from './arrays';
import { checkBufferSize, type Dump, type Form, FORMS, SAMPLE_LENGTH, type TextForm } from './dump';
import { readEditorRows, rowShapeOf } from './editor-rows';
import { GDB_STRING, readGdbString } from './gdb-strings';
import { NODE_BUFFER, readHex, readNodeBuffer } from './hex';
import { detectRowForm, rowStyle } from './row-style';
import { readRows } from './rows';
import { DATA_URI, readBase64, readPython } from './strings';
import { readTable, shapeOfTable } from './tables';

/** How the bytes will be read, which is evidence for what the text is. */
export interface Purpose {
  readonly storage?: Storage | undefined;
  readonly convention?: Convention | undefined;
  readonly fileName?: string | undefined;
}

const layoutIn = ({ storage }: Purpose): Layout | undefined =>
  storage && !isBlockFormat(storage) ? storage : undefined;
const elementIn = ({ storage }: Purpose): ChannelType | undefined => storage && listElementOf(storage);

/** A table's numbers lie in no memory, so an offset, a stride or a byte order says nothing of them. */
export function arrangementFor({ form }: Dump, given: Arrangement): Arrangement {
  const { storage, width, height } = given;
  return form === 'table' ? { storage, width, height } : given;
}

const FORM_ALIASES: Readonly<Record<string, Form>> = {
  'xxd-p': 'hex',
  'xxd-i': 'array',
  c: 'array',
  js: 'array',
  binary: 'raw',
  bin: 'raw',
  'data-uri': 'base64',
  vs: 'visual-studio',
  csv: 'table',
  tsv: 'table',
};

export function parseForm(text: string): Form {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '-');
  const form = keysOf(FORMS).find((id) => id === name) ?? lookUp(FORM_ALIASES, name);
  if (!form) throw new InputError(`unknown input form ${quote(text)}; use ${keysOf(FORMS).join(', ')}`);
  return form;
}

/** The command that printed the dump, which is often copied along with it, and a Markdown fence. */
const PROMPT =
  /^(?:\((?:gdb|lldb)\)|\d+:(?:\d+| kd)>|l?kd>|>>>|[$%>] |[\w.-]{1,40}@[\w.-]{1,40}[^\s$]{0,200}\$|PS [^>\r\n]{0,200}>|```)[^\r\n]*/gm;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#(?![\da-f]{6}))[^\r\n]*/gi;

// eslint-disable-next-line no-control-regex -- these sequences start with the escape character
const TERMINAL_COLOUR = /\x1b\[[\d;]{0,20}m/g;

function sampleLines(text: string): string[] {
  return text
    .slice(0, SAMPLE_LENGTH)
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .filter((line) => line.trim());
}

function looksLikeBase64(sample: string): boolean {
  const body = sample.trim().replace(/^["']|["']$|[\r\n]/g, '');
  if (!/^[\w+/-]+={0,2}$/.test(body) || /^(0x)?[\da-f]+$/i.test(body) || /^([\da-f]{2}-)+/i.test(body)) return false;
  if (/[+/=]/.test(body)) return true;
  // Hex with a typo is valid base64 too. That nearly all of it is hex gives it away.
  const isNearlyHex =
    (/\d/.test(body) || body === body.toLowerCase()) &&
    body.replace(/[\da-f]/gi, '').length <= Math.max(2, body.length / 20);
  return !isNearlyHex && !/^0x/i.test(body) && (body.length % 4 === 0 || body.length >= 16);
}

/** A tool's own marks say more than the structure does, so they come first. */
function detectRows(lines: readonly string[]): TextForm | undefined {
  const [marked, shape] = [detectRowForm(lines), rowShapeOf(lines)];
  if (!shape || !marked) return shape ? 'rows' : marked;
  const hasMarks =
    lines.some((line) => /^\S+[`:]|^0x|^\*$|^\w{6,7}\s/.test(line)) || lines.every((line) => /\|$|^\w+$/.test(line));
  const mayBeWinDbg = marked === 'windbg' && /^\w{8} /.test(lines[0] ?? '') && shape.order !== 'bytes';
  return hasMarks || mayBeWinDbg ? marked : 'rows';
}

/** What Xcode prints for `NSData`, around its hex. */
const NS_DATA = /^(\s*(?:<(?=[\da-f]{2}[\da-f >])|\{length = \d+, bytes = 0x))([^>}]*)[>}]\s*$/i;

function detectForm(text: string, isTable: boolean): TextForm {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  if (DATA_URI.test(sample)) return 'base64';
  if (GDB_STRING.test(sample)) return 'gdb';
  if (HEX_STRINGS.test(sample)) return 'array';
  if (/^\s*(\$?\w+\s*=\s*)?\(?\s*((bytearray|bytes)\()?(b['"]|\\x|["'][^"'\\]{0,200}\\[x0-7])/.test(sample))
    return 'python';
  if (NS_DATA.test(text)) return 'hex';
  const rows = detectRows(sampleLines(text));
  if (rows) return rows;
  if (isTable) return 'table';
  if (NODE_BUFFER.test(sample)) return 'node';
  if (looksLikeBase64(sample)) return 'base64';
  const code = sample.replace(COMMENT, ' ');
  if (hasArrayBrackets(code) && !/^[\s[]*([\da-f]{2}[\s,]+)*[a-f][\da-f][\s,\]]/i.test(code)) return 'array';
  const tokens = code.split(/[\s,;]+/).filter(Boolean);
  const isDecimal =
    tokens.filter((token) => /^[-+]?[\d.]+(e[-+]\d+)?f?$|^nan$|^-?inf/i.test(token)).length > tokens.length / 2 &&
    !tokens.some((token) => /^(?=.*[a-f])[\da-f]{2}$/i.test(token));
  const cannotBeHex = tokens.some(
    (token) => /^-|\./.test(token) || (tokens.length > 1 && /^[1-9]\d\d(\d\d)?$/.test(token)),
  );
  const hasLoneDigits = tokens.filter((token) => /^\d$/.test(token)).length > 1;
  const hasPaddedPairs = tokens.some((token) => /^0\d$/.test(token));
  return isDecimal && !hasPaddedPairs && (cannotBeHex || hasLoneDigits || code.includes(',')) ? 'array' : 'hex';
}

function readAs(form: TextForm, text: string, purpose: Purpose): Work<Dump> {
  if (form === 'table') return readTable(text, layoutIn(purpose), purpose.convention);
  if (form === 'rows') return readEditorRows(text, sampleLines(text));
  if (form === 'gdb' && GDB_STRING.test(text)) return readGdbString(text);
  if (form === 'base64') return readBase64(text);
  if (form === 'python') return readPython(text);
  if (form === 'node') return readNodeBuffer(text);
  if (form !== 'hex' && form !== 'array') return readRows(text, rowStyle(form, sampleLines(text)));
  const [, opening, digits] = (form === 'hex' && NS_DATA.exec(text)) || [];
  if (opening && digits) return readHex(text, opening.length, opening.length + digits.length);
  const code = text.replace(COMMENT, blanked);
  // `0x1234` is a number, with a size and a byte order; bare digits, and a very long `0x…`, are bytes in a row.
  const isNumbers = form === 'array' || /^\s*0x[\da-f]{0,8}(?![\da-f])/i.test(code.slice(0, SAMPLE_LENGTH));
  return isNumbers ? readArray(code, elementIn(purpose)) : readHex(code);
}

/** Numbers that only might be a table, and do not fit the layout as one, get their next reading. */
function* readDetected(text: string, purpose: Purpose): Work<Dump> {
  const table = shapeOfTable(text, layoutIn(purpose));
  const form = detectForm(text, table?.isEvident === true);
  try {
    return yield* readAs(form, text, purpose);
  } catch (error) {
    if (form !== 'table' || table?.isCertain || !(error instanceof InputError)) throw error;
    return yield* readAs(detectForm(text, false), text, purpose);
  }
}

/**
 * Detects the form unless one is given. A list that states no type takes the layout's, if its numbers fit.
 * Throws an InputError that names whatever does not belong.
 */
export function* readDump(source: string, form?: Form, purpose: Purpose = {}): Work<Dump> {
  if (form === 'raw') return { form, bytes: new TextEncoder().encode(source), notes: [] };
  const prompts: string[] = [];
  const skipPrompts = (part: string): string => part.replace(PROMPT, (line) => (prompts.push(line), blanked(line)));
  const bare = source.replace(/^\ufeff/, '').replace(TERMINAL_COLOUR, '');
  // A prompt stands before or after the dump, so the middle of a long one needs no search.
  const text =
    bare.length < 2 * SAMPLE_LENGTH
      ? skipPrompts(bare)
      : skipPrompts(bare.slice(0, SAMPLE_LENGTH)) + bare.slice(SAMPLE_LENGTH);
  const dump = yield* form ? readAs(form, text, purpose) : readDetected(text, purpose);
  const [prompt] = prompts;
  const skipped =
    prompt && `Skipped the line ${quote(prompt)}${prompts.length > 1 ? ` and ${prompts.length - 1} like it` : ''}.`;
  const doubt = !form && otherReading(dump.form, text.slice(0, SAMPLE_LENGTH), elementIn(purpose));
  return { ...dump, notes: [...dump.notes, ...[skipped, doubt].filter((note) => typeof note === 'string')] };
}

function otherReading(form: Form, text: string, element: ChannelType | undefined): string | undefined {
  const shape = form === 'windbg' ? rowShapeOf(sampleLines(text)) : undefined;
  if (shape && !shape.order)
    return 'The groups were read as little-endian words, as WinDbg prints them. If they are bytes in order, choose the input form "rows".';
  if (form !== 'hex') return undefined;
  if (/^[\r\n]* ([\da-f]{4}|[01][0-7]{5}|[\da-f]{8})\s/.test(text))
    return 'This was read as hex bytes in order. If it is from od -An, which prints words, dump again with -tx1.';
  const hex = text.trim();
  const isWord = (group: string): boolean => 4 * group.length === element?.bits && !/x/i.test(group);
  if (element && element.bits > 8 && hex.split(/\s+/, 16).every(isWord))
    return 'This was read as hex bytes in order. If each group is a word, choose big-endian byte order.';
  if (/^[1-9]\d(\s+[1-9]\d){3,}$/.test(hex))
    return 'This was read as hex. If it is decimal, choose the input form "array".';
  return /^[A-F\r\n]{16,}$/.test(hex) && hex.includes('AAAA')
    ? 'This was read as hex. If it is base64, choose that input form.'
    : undefined;
}

// eslint-disable-next-line no-control-regex -- control characters are what marks a file as binary
const CONTROL = /[\0-\x08\x0e-\x1f]/;

const TEXT_ENDING = /\.(txt|text|hex|b64|base64|dump|log|json|csv|tsv)$/i;

/** A flat colour or a gentle slope can be all letters. Text that is not named as text has at least a line end or a blank. */
function isUnbrokenBinary(head: string, { fileName }: Purpose): boolean {
  return fileName !== undefined && !TEXT_ENDING.test(fileName) && !/[\s,]/.test(head);
}

/** A file is a dump where it is text, and raw bytes otherwise. */
export function* readFile(bytes: Uint8Array, form?: Form, purpose: Purpose = {}): Work<Dump> {
  checkBufferSize(bytes.length, 'the file');
  const raw: Dump = { form: 'raw', bytes, notes: [] };
  if (form) return form === 'raw' ? raw : yield* readDump(decodeText(bytes).text, form, purpose);
  const head = decodeText(bytes.subarray(0, SAMPLE_LENGTH));
  const asciiShare = head.text.replace(/[^ -~\r\n\t]/g, '').length / head.text.length;
  if (CONTROL.test(head.text.replace(TERMINAL_COLOUR, '')) || !(asciiShare > 0.6) || !/[\da-z]/i.test(head.text)) {
    const isDamagedDump = asciiShare > 0.9 && detectRowForm(sampleLines(head.text)) !== undefined;
    return isDamagedDump
      ? { ...raw, notes: ['This starts like a dump but holds control characters, so it was read as raw bytes.'] }
      : raw;
  }
  if (isUnbrokenBinary(head.text, purpose)) {
    const mayBeText = /^[\w+/=-]+$/.test(head.text);
    const note = 'This has no lines, so it was read as raw bytes. If it is hex or base64, choose that input form.';
    return { ...raw, notes: mayBeText ? [note] : [] };
  }
  // Short binary data can pass for text in a code page or in UTF-16 by chance.
  const looksLikeDump = (head.text.length > 16 ? /\b(0x)?[\da-f]+[ ,\r\n]/i : /^([\da-f]{2}\s){3}/i).test(head.text);
  const isSurelyText = head.encoding === 'utf-8' || looksLikeDump;
  try {
    const dump = yield* readDump(decodeText(bytes).text, undefined, purpose);
    return isSurelyText || bytes[0] === 0xff || bytes[0] === 0xfe || head.text.length > 16 ? dump : raw;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (looksLikeDump) throw error;
    if (isSurelyText) throw new InputError(`${error.message} (if the file is binary, choose the input form "raw")`);
    return raw;
  }
}
