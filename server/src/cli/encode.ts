import { typeName } from '@shared/codecs/channel-type';
import { ALL_CONVENTIONS, CONVENTION_IDS, parseConvention } from '@shared/codecs/conventions';
import { printDecoded, printExact } from '@shared/codecs/decode';
import { type Encoding } from '@shared/codecs/encode';
import { explain, groupAgreeing, printCode, printSteps } from '@shared/codecs/explain';
import { at, groupBy, unique } from '@shared/collections';
import { parseValues } from '@shared/conversions/parse-values';
import { encodePiece, namingEntries, valuePieces } from '@shared/conversions/pieces';
import { notesOn } from '@shared/formats/catalogue';
import { bytesOfWord } from '@shared/formats/element';
import { describeTaken, parseTypedFormat } from '@shared/formats/typed-names';
import { InputError, quote } from '@shared/input-error';
import { toNumber } from '@shared/numbers/binary-float';
import { jsonNumber, printBytes, printDecimal, printError, printHex } from '@shared/numbers/print';
import { alignColumns } from '@shared/text';
import { type Command, warn, write } from './command';

export const encodeCommand: Command = {
  usage: 'encode FORMAT VALUE... [--convention ID] [--json]',
  summary: 'Converts values to codes. A value is written as 0.25, -1/3, 25%, 0x80, "#336699" or "vec2(0.2, 0.4)".',
  options: { '--convention ID': `one of ${CONVENTION_IDS.join(', ')}; the default is all`, '--json': 'print JSON' },

  async run({ operands: [name, ...texts], options }) {
    if (name === undefined || texts.length === 0)
      throw new InputError(`a format and at least one value are needed; usage: normlens ${this.usage}`);
    const named = parseTypedFormat(name);
    const conventions = options.convention === undefined ? ALL_CONVENTIONS : [parseConvention(options.convention)];
    const typed = texts.map(parseValues);
    const pieces = namingEntries(
      (entry) =>
        quote(
          at(
            texts,
            typed.findIndex(({ entries }) => entries.includes(entry)),
          ),
        ),
      () =>
        valuePieces(
          typed.flatMap(({ items }) => items),
          named,
        ),
    );
    const results = conventions.map((convention) => {
      const elements = pieces.map((piece) => encodePiece(piece, convention));
      const bytes = elements.map(({ word }) => printBytes(bytesOfWord(word, named.format.bytes)));
      return { convention, bytes: bytes.join(' '), encodings: elements.flatMap(({ encodings }) => encodings) };
    });
    const readings = unique([describeTaken(name, named) ?? [], ...typed.map(({ notes }) => notes)].flat());
    readings.forEach(warn);

    if (options.json !== undefined) {
      const entries = results.map(({ convention, bytes, encodings }) => ({
        convention: convention.id,
        codes: encodings.map(({ code }) => code),
        allowed: encodings.map(({ allowed }) => allowed),
        decoded: encodings.map(({ decoded }) => printExact(decoded)),
        errors: encodings.map(({ error, decoded, input }) =>
          jsonNumber(error ? toNumber(error) : toNumber(decoded.value) - toNumber(input.written)),
        ),
        bytes: bytes.replaceAll(' ', '').toLowerCase(),
        notes: explain(encodings),
      }));
      await write(`${JSON.stringify({ format: named.name, results: entries, notes: readings })}\n`);
      return 0;
    }

    const ids = (group: readonly { convention: { id: string } }[]): string =>
      group.length === ALL_CONVENTIONS.length ? 'all' : group.map(({ convention }) => convention.id).join(', ');
    const byValue = at(results, 0).encodings.map((_, index) => results.map(({ encodings }) => at(encodings, index)));
    const rows = byValue.flatMap(groupAgreeing).map((group) => {
      const [first] = group;
      const { input, type, code, decoded, error } = first;
      return [
        printDecimal(input.written, 9),
        typeName(type),
        ids(group),
        printCode(code, type),
        printHex(code, type.bits),
        printDecoded(decoded),
        printError(error),
        printSteps(first),
      ];
    });
    const bytes = groupBy(results, (result) => result.bytes).map((group) => `bytes (${ids(group)}): ${group[0].bytes}`);
    const about = (encodings: readonly Encoding[]): string =>
      byValue.length > 1 ? `${printDecimal(at(encodings, 0).input.written, 9)}: ` : '';
    const notes = [
      ...bytes,
      ...unique(byValue.flatMap((encodings) => explain(encodings).map((note) => about(encodings) + note))),
      ...notesOn(named),
    ];
    await write(
      `${alignColumns([['value', 'type', 'convention', 'code', 'hex', 'decodes to', 'error', 'steps'], ...rows])}\n${notes.join('\n')}\n`,
    );
    return 0;
  },
};
