// Hex editors' rows and tables. No tool was run for these: the texts are written from random bytes, or after the tools' docs.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrangementFor, readDump, readFile } from '@shared/buffers/dumps';
import { parseStorage, viewOf } from '@shared/buffers/view';
import { chunks, range } from '@shared/collections';
import { attempt, InputError } from '@shared/input-error';
import { finish } from '@shared/work';
import { runs } from '../support/properties';

const read = (text: string, layout?: string) =>
  finish(readDump(text, undefined, { storage: layout ? parseStorage(layout) : undefined }));
const hex = (number: number, digits: number) => number.toString(16).padStart(digits, '0');

describe("a hex editor's rows", () => {
  const style = fc.record({
    heading: fc.constantFrom('', 'Offset(h) 00 01 02 03\n\n', '   Label: a.bin\n\n  Offset Bytes\n  ------ -----\n'),
    digits: fc.constantFrom(4, 8, 12, 16),
    start: fc.constantFrom(0, 0x1200, 0x9ff0),
    perRow: fc.constantFrom(8, 16, 32),
    group: fc.constantFrom(1, 2, 4),
    gap: fc.constantFrom(' ', '  ', '\t'),
    hasText: fc.boolean(),
    isUpper: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  });
  type Style = typeof style extends fc.Arbitrary<infer T> ? T : never;

  function print(bytes: number[], { heading, digits, start, perRow, group, gap, hasText, isUpper, lineEnd }: Style) {
    const cased = (text: string) => (isUpper ? text.toUpperCase() : text);
    const rows = chunks(bytes, perRow).map((row, index) => {
      const cells = chunks(row, group).map((cell) => cell.map((byte) => hex(byte, 2)).join(''));
      const text = row.map((byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.')).join('');
      const data = cased(
        hex(start + index * perRow, digits) + gap + cells.join(' ').padEnd(2 * perRow + perRow / group - 1),
      );
      return hasText ? data + gap + text : data;
    });
    return (heading + rows.join('\n')).replaceAll('\n', lineEnd);
  }

  test('give their bytes, or say that they are in doubt', () => {
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 33, maxLength: 90 }), style, (bytes, chosen) => {
        const dump = attempt(() => read(print([...bytes], chosen)));
        const isRight = !(dump instanceof InputError) && dump.bytes.join() === bytes.join();
        // Groups may be words, and a debugger prints no word in part.
        const said = dump instanceof InputError ? dump.message : dump.notes.join();
        const isDoubted = chosen.group > 1 && /word|where the cells have/.test(said);
        expect(isRight || isDoubted, print([...bytes], chosen)).toBe(true);
      }),
      runs(1000),
    );
  });

  test.each([
    ['A000  41 42 43 00  ABC.', '65,66,67,0'],
    ['0000  01 02 03 04\n0004  05 06 07 08\n0008  09', '1,2,3,4,5,6,7,8,9'],
    ['Offset(d)\n00000000  01 02 03 04 05 06 07 08 09 0A  ..........\n00000010  0B', '1,2,3,4,5,6,7,8,9,10,11'],
    ['00000000\t41 42 43 44\tABCD\n00000004\t61 62\tab', '65,66,67,68,97,98'],
    ['00000000  01 02 03 04\n00000004  05 06 07 08\n00000008', '1,2,3,4,5,6,7,8'],
    ['<0001fe ff>', '0,1,254,255'],
    ['{length = 5, bytes = 0x00010203 04}', '0,1,2,3,4'],
  ])('%j', (text, bytes) => {
    expect(read(text).bytes.join()).toBe(bytes);
  });

  test('refuses a row that is missing or damaged', () => {
    expect(() => read('A000 01 02 03 04\nA004 05 06 07 ??')).toThrow('"??"');
    expect(() => read('A000 01 02 03 04\nA004 05 06 07 08\nA00C 09 0A 0B 0C')).toThrow('A00C at line 3');
  });
});

describe('a table', () => {
  function codesOf(text: string, layout?: string) {
    const dump = read(text, layout);
    const storage = parseStorage(layout ?? dump.layout ?? '');
    const view = viewOf(dump.bytes, arrangementFor(dump, { storage, stride: 64, bigEndian: true }));
    const numbers = view.surfaces.flatMap(({ elementAt, texel }) =>
      range(view.count).flatMap((index) => {
        const { codes, values } = elementAt(index);
        return texel.format.channels[0].kind === 'float' ? values.slice(0, codes.length) : [...codes];
      }),
    );
    return { numbers: numbers.join(' '), notes: dump.notes.join(' ') };
  }

  test.each<[string, string | undefined, string, string?]>([
    ['VTX, IDX, UV.x, UV.y\n0, 4, 0.25, 1.00\n1, 9, -2.00, 0.50\n', 'float32x2', '0.25 1 -2 0.5', '"VTX" and "IDX"'],
    ['"r";"g"\r\n"0,2";"1"\r\n', 'unorm8x2', '51 255', 'decimal points'],
    ['b,g,r,a\n1,2,3,4', 'bgra8unorm', '3 2 1 4'],
    ['R\tG\tB\tA\n1\t2\t3\t4', 'bgra8unorm', '1 2 3 4'],
    ['0.2, 0.4, 0.6, 1.0', 'bgra8unorm', '51 102 153 255', 'decoded values'],
    ['1.0, 0.50794, 0.0', 'GL_RGB565', '31 32 0'],
    ['63488\n31\n', 'GL_RGB565', '31 0 0 0 0 31'],
    ['0.5, -1.0, 3, 200', 'n: snorm8x2, id: uint8x2', '64 -127 3 200'],
    ['0.20000\n0.50000\n', 'unorm8', '51 128', 'No code gives "0.50000" on line 2'],
    ['2.00\n255.00\n', 'unorm8', '2 255'],
    ['2048\n4000\n', 'uint16', '2048 4000', 'read as decimal'],
    ['1,024\n999\n', 'unorm16', '1024 999', 'thousands'],
    ['7: 16\n8: 32\n', 'uint8', '16 32', 'index'],
    ['1.5, -2, 255, 0', 'p: float16x2, c: unorm8x2', '1.5 -2 255 0'],
    ['a,b\n300,-1\n', undefined, '300 -1'],
  ])('%j under %s', (text, layout, numbers, note = '') => {
    expect(codesOf(text, layout)).toEqual({ numbers, notes: expect.stringContaining(note) });
  });

  test.each<[string, string, string]>([
    ['1\t\t3\n4\t5\t6', 'uint8x3', 'the cell on line 1, in column 2, is empty'],
    ['10\n\n30\n', 'uint8', 'the cell on line 2 is empty'],
    ['x,y\n1,\n3,4', 'uint8x2', 'on line 2, in column 2, is empty'],
    ['1\n#DIV/0!\n3', 'uint8', '"#DIV/0!" on line 2'],
    ['x,y,z\n1,2,3\n4,5,6', 'uint8x2', 'has 3 columns of data, and the layout takes 2'],
    ['0.5\n1.5\n', 'unorm8', '"1.5" on line 2 is not in the range of unorm8'],
    ['v\n256\n', 'unorm8', 'not an integer of 8 bits'],
  ])('%j under %s is refused', (text, layout, message) => {
    expect(() => read(text, layout)).toThrow(message);
  });

  test.each([
    ['0.50196\n0.25098\n0.74902\n', 'These are unorm8 values'],
    ['-0.50394\n0.00787\n0.25197\n', 'These are snorm8 values'],
    ['0.50000\n0.25000\n0.12345\n', undefined],
    ['0.2\n0.4\n0.6\n', undefined],
  ])('%j, with no layout, lies on a grid or does not', (text, note) => {
    expect(read(text).notes).toEqual(note ? [expect.stringContaining(note)] : []);
  });

  test('of decoded values gives back their codes', () => {
    const style = fc.record({
      separator: fc.constantFrom(', ', '\t', ';'),
      hasHeading: fc.boolean(),
      bits: fc.constantFrom(8, 16),
    });
    fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(255), fc.nat(255)), { minLength: 1 }),
        style,
        (rows, { separator, hasHeading, bits }) => {
          const cell = (code: number) =>
            (code / (2 ** bits - 1)).toFixed(6).replace('.', separator === ';' ? ',' : '.');
          const lines = [...(hasHeading ? [['u', 'v']] : []), ...rows.map((row) => row.map(cell))];
          const { numbers, notes } = codesOf(lines.map((line) => line.join(separator)).join('\n'), `unorm${bits}x2`);
          expect([numbers, notes.includes('No code')]).toEqual([rows.flat().join(' '), false]);
        },
      ),
      runs(300),
    );
  });
});

test.each([
  ['Mk'.repeat(64), 'grey.rgb565', 'raw'],
  ['f1'.repeat(64), 'dark.bin', 'raw'],
  ['<=>?@ABC[\\]^_`ab'.repeat(8), 'slope.r8', 'raw'],
  ['f1'.repeat(64), 'dark.hex', 'hex'],
  [`${'f1'.repeat(64)}\n`, 'dark.out', 'hex'],
  ['f1'.repeat(64), undefined, 'hex'],
])('a file that holds %j, named %s, is %s', (text, fileName, form) => {
  expect(finish(readFile(Buffer.from(text), undefined, { fileName })).form).toBe(form);
});

test.each([
  ['3e800000\n40400000', 'float32', '3e80000040400000'],
  ['10203040\n50607080', 'unorm8x4', '1020304050607080'],
  ['1020\n3040', 'unorm8x4', '10203040'],
  ['0000 0001 0002 0003\n0004 0005 0006 0007', 'uint16', '00000001000200030004000500060007'],
  ['0000 0001 0002\n0004 0005 0006\n0002 0001 0003', 'uint16x3', '000000010002000400050006000200010003'],
  ['0xff,0x80\n1,2', 'unorm8x2', 'ff800102'],
  ['1.0f\n0.5', 'float32', '0000803f0000003f'],
  ['// data\n1 2\n3 4', 'unorm8x2', '01020304'],
  ['0,0,128,63,255,0,0,255', 'p: float32, c: unorm8x4', '0000803fff0000ff'],
  ['100,200\n300,400', 'uint16', '6400c8002c019001'],
])('%j under %s only looks like rows or a table', (text, layout, bytes) => {
  expect(Buffer.from(read(text, layout).bytes).toString('hex')).toBe(bytes);
});
