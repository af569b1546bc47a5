// The debuggers' texts are from gdb 13 and lldb 22.

import { expect, test } from 'vitest';
import { readDump } from '@shared/buffers/dumps';
import { parseStorage } from '@shared/buffers/view';
import { finish } from '@shared/work';

const read = (text: string, layout?: string) =>
  finish(readDump(text, undefined, { storage: layout ? parseStorage(layout) : undefined }));
const hexOf = (...args: Parameters<typeof read>) => Buffer.from(read(...args).bytes).toString('hex');
const lldb = (step: number, ...cells: string[]) =>
  cells.map((cell, index) => `0x${(0x55f254997020 + step * index).toString(16)}: ${cell}`).join('\n');

test.each([
  [lldb(1, '97', '34'), '6122', 'decimal integers of 8 bits'],
  [lldb(1, '1', '-128'), '0180', 'decimal'],
  [lldb(2, '30', '65535'), '1e00ffff', 'decimal integers of 16 bits'],
  [lldb(4, '1', '0.5'), '0000803f0000003f', ''],
  [lldb(1, '01', '0141'), '0161', ''],
  [lldb(1, '0b00000001', '0b00000010'), '0102', ''],
  [lldb(1, '61 22                                            a"'), '6122', ''],
  [String.raw`$1 = "\001a\"\377\\\a\n'\e", '\000' <repeats 3 times>`, '016122ff5c070a271b000000', 'zero byte'],
  [String.raw`$2 = '\377' <repeats 2 times>, "é"...`, 'ffffc3a9', 'cut this short'],
  [String.raw`$8 = (unsigned char *) 0x4020 <b> "hi"`, '6869', 'first zero byte'],
  [String.raw`$6 = {-1 '\377', 44 ',', 39 '\'', 0 '\000' <repeats 2 times>}`, 'ff2c270000', ''],
  ["['0x1', '0xff', '0x0']", '01ff00', ''],
  ['["10", "a", "0"]', '100a00', 'read as hex'],
])('%s', (text, hex, note) => {
  expect([hexOf(text), read(text).notes.join()]).toEqual([hex, expect.stringContaining(note)]);
});

test.each([
  [lldb(1, '97'), 'does not show its size'],
  [lldb(8, '1', '2'), '8 bytes apart'],
  [String.raw`$1 = "\001`, 'no closing quote'],
])('%s is refused', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test.each([
  ['[1, 2]', 'unorm16x2', '01000200'],
  ['[0x1, 0xff]', 'GL_RGB565', '0100ff00'],
  ['[1, -2]', 'a: float32, b: float32', '0000803f000000c0'],
  ['[0x3c00, 0x0]', 'float16', '003c0000'],
  ['[0x01, 0x02]', 'unorm16', '0102'],
  ['Uint8Array [1, 2]', 'unorm16', '0102'],
  ['[70000]', 'rgba8unorm', '70110100'],
  ['[1, 2]', 'a: float32, b: unorm16', '0102'],
])('the list %s under %s', (text, layout, hex) => {
  expect(hexOf(text, layout)).toBe(hex);
});
