import { describe, expect, test } from 'vitest';
import { CONVENTIONS, type ConventionId } from '@shared/codecs/conventions';
import { range } from '@shared/collections';
import { chooseFormat, smallestWithin } from '@shared/conversions/choose-format';
import { type Conversion, convertSelections } from '@shared/conversions/convert-selection';
import { parseValues } from '@shared/conversions/parse-values';
import { decodeResults, encodeResults } from '@shared/conversions/result-rows';
import { parseFormat } from '@shared/formats/catalogue';
import { DIALECTS } from '@shared/languages/dialects';
import { shortestForCode } from '@shared/languages/write-literal';
import { printDecimal, printFraction } from '@shared/numbers/print';
import { finish } from '@shared/work';
import { applyEdits } from '../support/documents';
import { sourceOf } from '../support/selections';

type Language = Parameters<typeof sourceOf>[0];

describe('typed values', () => {
  test.each([
    ['0.25f', '1/4'],
    ['-1 / 3', '-1/3'],
    ['25%', '1/4'],
    ['0x80', '128/255'],
    ['0x1p-2', '1/4'],
    ['#369', '1/5 2/5 3/5'],
    ['vec3(0.2, 0.4, 0.6)', '1/5 2/5 3/5'],
    ['vec2<f32>(.5)', '1/2 1/2'],
    ['rgb(51, 102, 255)', '1/5 2/5 1'],
    ['[1; −0.5 NaN, -inf]', '1 -1/2 NaN -Infinity'],
    ['0,5 0,25', '1/2 1/4'],
    ['0, 5', '0 5'],
  ])('%s', (text, values) => {
    expect(
      parseValues(text)
        .items.map(({ value }) => printFraction(value))
        .join(' '),
    ).toBe(values);
  });

  test('an ambiguous comma says how it was read', () => {
    expect(parseValues('0,5').notes).toEqual([expect.stringContaining('read as 0.5')]);
    expect(parseValues('1,0').notes).toEqual([expect.stringContaining('read as two numbers')]);
  });

  test.each([
    ['abc', '"abc" is not a number'],
    ['1/0', 'divides by zero'],
    ['sin(0.5)', '"sin(0.5)" is not a number'],
    ['lift(0.5)', 'makes no vector'],
    ['vec3(1, 2)', 'takes 3'],
    ['1e999999999', 'limit'],
    ['', 'no number'],
  ])('%j is refused', (text, message) => {
    expect(() => parseValues(text)).toThrow(message);
  });
});

test('the quick picks have a row for each format and set of conventions', () => {
  const brief = ({ rows }: ReturnType<typeof encodeResults>) => rows.map(({ format, result }) => `${format} ${result}`);
  expect(brief(encodeResults('0.25', ['unorm4'])).slice(0, 4)).toEqual([
    'unorm4 4',
    'unorm8 64',
    'snorm8 32',
    'snorm8 31',
  ]);
  expect(brief(encodeResults('#ff0000 as GL_RGB565', []))).toEqual(['GL_RGB565 0xF800']);
  expect(brief(decodeResults('0x80 snorm8', [], DIALECTS.glsl))).toEqual(
    ['snorm8 -1.0', 'snorm8 -1.0', 'snorm8 -1.00787'].map((row) => expect.stringContaining(row.slice(0, 10))),
  );
  expect(brief(decodeResults('0xFF996633', [], undefined))).toContain('rgba8unorm 0.2, 0.4, 0.6, 1');
  expect(brief(encodeResults('#336699 #000 as rgba8unorm-srgb', []))).toEqual([
    'rgba8unorm-srgb 51, 102, 153, 255, 0, 0, 0, 255',
  ]);
  expect(() => decodeResults('300 as unorm8', [], undefined)).toThrow('0 to 255');
});

test('the shortest float of each 8-bit code has at most three digits, and encodes back in plain float32 arithmetic', () => {
  for (const code of range(256)) {
    const text = printDecimal(shortestForCode(code, { kind: 'unorm', bits: 8 }, CONVENTIONS.gl), 17);
    expect(text).toMatch(/^\d(\.\d{1,3})?$/);
    expect(Math.floor(Math.fround(Math.fround(Number(text)) * 255) + 0.5)).toBe(code);
  }
});

describe('Convert Selection', () => {
  const side = (text: string) => ({
    named: parseFormat(text.split('@')[0]),
    convention: CONVENTIONS[(text.split('@')[1] ?? 'gl') as ConventionId],
  });

  function convert(dialect: Language, from: string, to: string, marked: string) {
    const source = sourceOf(dialect, marked);
    const conversion = { from: from ? side(from) : undefined, to: to ? side(to) : undefined } as Conversion;
    return applyEdits(source.text, finish(convertSelections(source, conversion)).edits);
  }

  test.each<[Language, string, string, string, string]>([
    [
      'c',
      '',
      'snorm8',
      'float n[3] = { -1.0f,  0.25f, /* 0.5 */\n\t1 }; // 2',
      'float n[3] = { -127,  32, /* 0.5 */\n\t127 }; // 2',
    ],
    ['glsl', 'unorm8', '', 'vec3(0, 51, 0xFF)', 'vec3(0.0, 0.2, 1.0)'],
    ['c', 'unorm8', '', '64, 255', '0.25f, 1.0f'],
    ['rust', 'unorm8', '', 'const C: [u8; 3] = [«64_u8, 0xFF, 010»];', 'const C: [u8; 3] = [0.25, 1.0, 0.04];'],
    ['rust', '', 'snorm8', 'let n: [f32; 2] = [-1., 0.25_f32]; // 0.5', 'let n: [f32; 2] = [-127, 32]; // 0.5'],
    ['csharp', 'unorm8', '', 'new byte[2] { 64, 255 }', 'new byte[2] { 0.25f, 1.0f }'],
    ['csharp', '', 'unorm8', 'var c = new[] { .2f, 1d };', 'var c = new[] { 51, 255 };'],
    ['typescript', 'snorm8', '', '[-128, 0x81, 127]', '[-1, -1, 1]'],
    ['typescript', '', 'unorm8', 'f(0.«»2, 0.4, «0.6», 0.«8»)', 'f(51, 0.4, 153, 204)'],
    ['wgsl', '', 'snorm8@webgpu', 'a = -«0.5»;', 'a = -63;'],
    ['c', 'GL_RGB565', 'rgba8unorm', '0xF800, 0x07E0', '0xFF0000FFu, 0xFF00FF00u'],
    ['javascript', 'GL_RGB565', '', '[0xF81F]', '[1, 0, 1]'],
    ['javascript', '', 'GL_RGB565', '[1, /* g */ 0, 1,  0, 1, 0]', '[0xF81F /* g */,  0x07E0]'],
    ['javascript', 'snorm8@gl-legacy', 'snorm8', '[-128, -1, 0, 127]', '[-127, 0, 0, 127]'],
    [
      'javascript',
      '',
      'unorm8',
      '{ 0: 0.2, 1: `lod 1` }; case 1: return.2',
      '{ 0: 51, 1: `lod 1` }; case 1: return 51',
    ],
    ['c', '', 'unorm8', '{ [0] = 0.2f, [1] = 1 }', '{ [0] = 51, [1] = 255 }'],
    ['glsl', '', 'unorm8', 'layout(location = 1) const float a = 0.2;', 'layout(location = 1) const float a = 51;'],
    ['glsl', '', 'unorm8', '#define A 0.2', '#define A 51'],
    ['wgsl', '', 'unorm8', 'array<f32, 2>(0.2, 1)', 'array<f32, 2>(51, 255)'],
    ['javascript', 'rgba8unorm', 'bgra8unorm', 'new Uint8Array([255, 0, 0, 255])', 'new Uint8Array([0, 0, 255, 255])'],
    ['javascript', '', 'bgra8unorm', '[1, 0.2, 0, 1]', '[0, 51, 255, 255]'],
    ['javascript', 'bgra8unorm', '', '[0, 51, 255, 255]', '[1, 0.2, 0, 1]'],
    ['javascript', 'GL_RGB565', '', 'new Uint8Array([0, 248])', 'new Uint8Array([1, 0, 0])'],
    ['c', 'unorm16', '', 'uint16_t a[] = { «0x00, 0x00» };', 'uint16_t a[] = { 0.0f, 0.0f };'],
    ['javascript', 'float16', '', '[0xF800, 0x7BFF, 0x2E66]', '[-32768, 65504, 0.1]'],
    ['javascript', 'snorm8@d3d9', '', '-128', '-1.00787'],
    ['javascript', '', 'unorm8', '[0.5]\n[0.25]\n[0.75]', '[128]\n[64]\n[191]'],
    ['text', 'unorm8', '', '[51]\r\n[102] [153]', '[0.2]\r\n[0.4] [0.6]'],
    ['text', '', 'snorm8', 'gains:\n  - 0.5 # 0.5\n  - -0.5', 'gains:\n  - 64 # 0.5\n  - -64'],
    ['text', '', 'snorm8', '- 0.«»5', '- 64'],
    ['text', '', 'snorm8', 'vn «-0.5773 0.5773 1.0000001»', 'vn -73 73 127'],
    ['c', '', 'snorm8', 'vn -0.5773 0.5773 -0.5773', 'vn -73 73 -73'],
    ['text', 'GL_RGB565', '', 'p 0xF800 0x001F', 'p 1 0 0 0 0 1'],
    ['c', 'snorm8', '', '{ (int8_t)-64, (int8_t)32, (int8_t)0x81 }', '{ -0.504f, 0.25f, -1.0f }'],
    ['c', 'snorm8@gl-legacy', 'snorm8', '{ (int8_t)-128 }', '{ (int8_t)-127 }'],
    ['rust', 'unorm8', 'unorm16', '[255u8, 1 as u8]', '[65535, 257]'],
    ['glsl', '', 'unorm8', 'vec3(0.2), vec4(vec3(0.4), 1)', 'vec3(51), vec4(vec3(102), 255)'],
    ['glsl', 'unorm8', '', 'vec3(«»#336699)', 'vec3(0.2, 0.4, 0.6)'],
    ['text', '', 'GL_RGB565', 'rgb(255, 0, 0), #00f', '0xF800, 0x001F'],
    ['typescript', '', 'unorm8', "{ name: '#abc', gain: 0.2, f: a[3] }", "{ name: '#abc', gain: 51, f: a[3] }"],
    ['typescript', '', 'unorm8', 'f(`<v at="«0.2 0.4»"/>`)', 'f(`<v at="51 102"/>`)'],
    ['c', '', 'snorm8', '#define A 1\n#define B -1\n#if 1\n', '#define A 127\n#define B -127\n#if 1\n'],
  ])('%s, %s to %s: %j', (dialect, from, to, source, expected) => {
    expect(convert(dialect, from, to, source)).toBe(expected);
  });

  test.each<[string, string, string, string]>([
    ['', 'unorm8', '0.5,\n1.5', '"1.5" at line 2, column 1'],
    ['', 'unorm8', '0.5, HALF, 1', '"HALF"'],
    ['', 'unorm8', '128.0 / 255.0', 'part of an expression'],
    ['', 'unorm8', 'a -«0.5»', 'part of an expression'],
    ['', 'unorm8', '(0.5) * (0.5)', 'part of an expression'],
    ['', 'unorm8', 'sqrt(0.25)', 'part of an expression'],
    ['', 'unorm8', '0.1, f(x), 0.3', '"f(x)"'],
    ['', 'rgba8unorm', '0.5, 0.5', 'takes 4'],
    ['unorm8', '', '1, 256', '0 to 255'],
    ['unorm8', '', '0.5', 'whole number'],
    ['float16', '', '0x7C00', 'no literal'],
    ['', 'unorm8', 'x', 'no number'],
    [
      '',
      'unorm8',
      'c = ambient + 0.«»5 * diffuse; // gain 0.«»75',
      '"0.5" at line 1, column 15 is part of an expression',
    ],
    ['', 'unorm8', 'c = 1; // gain 0.«»75', 'is in a comment'],
    ['', 'unorm8', 'c *= «0.5»;', 'part of an expression'],
    ['', 'unorm8', 'c = normalize(vec2(«0.5, 1»));', 'part of an expression'],
    ['unorm8', '', 'c = vec2(«51, 102») / 255.0;', 'part of an expression'],
    ['', 'snorm8', '1.004', '"1.004" at line 1, column 1 is outside the range of snorm8'],
    ['snorm8', 'unorm8', '-127', '"-127" at line 1, column 1 decodes to -1, which is outside'],
    ['', 'rgba8unorm', 'vec3(0.1), vec3(0.2), vec3(0.3), vec3(0.4)', 'come in groups of 3'],
    ['', 'bgra8unorm', '{ r: 1.0, g: 0.5, b: 0.0, a: 1.0 }', 'is named R, but stands where the format has B'],
    ['unorm16', '', 'uint8_t a[] = {«1, 2»}; uint16_t b[] = {«3, 4»};', 'arrays of different types'],
    ['unorm8', '', 'c = rgb(51, 102, 153);', 'is a call'],
    ['', 'unorm8', '{ "#336699" }', 'select inside it'],
    ['', 'rgba8unorm-srgb', 'vec4(0.5)', 'write each of them out'],
  ])('%s to %s refuses %j', (from, to, source, message) => {
    expect(() => convert('glsl', from, to, source)).toThrow(message);
  });
});

describe('Choose Format', () => {
  const choose = (...elements: number[][]) =>
    finish(
      chooseFormat(
        {
          values: Float32Array.from(elements.flatMap((element) => [...element, 0, 0, 0].slice(0, 4))),
          components: elements[0].length,
        },
        CONVENTIONS.gl,
      ),
    );

  test('measures errors, clamping and angles', () => {
    const choice = choose([0.6, -0.8], [1, 0]);
    const [snorm, unorm] = ['snorm8x2', 'unorm8x2'].map((name) =>
      choice.rankings.find((ranking) => ranking.name === name),
    );
    // 0.6 and -0.8 become 76/127 and -102/127.
    const errors = [0.6 - 76 / 127, 102 / 127 - 0.8];
    expect(snorm).toMatchObject({
      bytes: 2,
      clamped: 0,
      exact: [0, 1, -1],
      worstError: expect.closeTo(errors[1], 7),
      rmsError: expect.closeTo(Math.hypot(...errors) / 2, 7),
    });
    expect(snorm?.angularError).toBeCloseTo(((Math.atan2(102, 76) - Math.atan2(0.8, 0.6)) * 180) / Math.PI, 4);
    expect(unorm).toMatchObject({ clamped: 1, exact: [0, 1] });
    expect(smallestWithin(choice, 0.004).plain?.name).toBe('snorm8x2');
    expect(smallestWithin(choice, 0.0001).plain?.name).toBe('snorm16x2');
  });

  test('fits data that is out of range', () => {
    const choice = choose([10], [10.1], [30]);
    expect(choice.rankings.find(({ name }) => name === 'unorm8')?.fit).toEqual({
      scale: [20],
      offset: [10],
      worstError: expect.closeTo(0.1 - 20 / 255, 6),
    });
    expect(smallestWithin(choice, 0.05)).toMatchObject({ plain: { name: 'float16' }, fitted: { name: 'unorm8' } });
  });
});
