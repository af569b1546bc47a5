// The one reader of numbers, as each command uses it.

import { describe, expect, test } from 'vitest';
import { decodeResults, encodeResults } from '@shared/conversions/result-rows';
import { insertionOf, listItemsOf, typedArrayOf, typedTextOf } from '@shared/conversions/selected-text';
import { componentsOf, type Reach, readNumbers } from '@shared/numerals';
import { finish } from '@shared/work';
import { applyEdits } from '../support/documents';
import { sourceOf } from '../support/selections';

type Language = Parameters<typeof sourceOf>[0];

const read = (language: Language, marked: string, reach: Reach = 'list') =>
  finish(readNumbers(sourceOf(language, marked), { reach, allowsFractions: true }));

describe('a list', () => {
  /** The components are stated, or with a `?` only suggested. */
  test.each<[Language, string, string, string?]>([
    ['glsl', 'vec3[](vec3(0.0, 1.0, 0.0), vec3(0.57735))', '0.0 1.0 0.0 0.57735 0.57735 0.57735', '3'],
    ['glsl', 'const vec3 n[2] = vec3[2](vec3(0, «»1, 0), /* 7 */ vec3(1., 0, 0));', '0 1 0 1 0 0', '3'],
    ['glsl', 'const float w«»eights[3] = float[3](0.5, 0.25, 0.125);', '0.5 0.25 0.125'],
    ['glsl', 'a = «vec3(1, 0, 0)»;\nb = «vec3(0, 1, 0)»;\nc = «vec3(0.5)»;', '1 0 0 0 1 0 0.5 0.5 0.5', '3'],
    ['glsl', 'vec4(vec3(0.5), 1)', '0.5 0.5 0.5 1', '4'],
    ['wgsl', 'const k = array<vec2<f32>, 2>(vec2<f32>(«»0.5), vec2f(1, -2));', '0.5 0.5 1 -2', '2'],
    ['typescript', 'f(«0, 1, 0»); g(«0.6, 0.8, 0»);', '0 1 0 0.6 0.8 0', '3?'],
    ['typescript', 'normals: [0, 1, 0, 0.6, 0.8, 0],', '0 1 0 0.6 0.8 0'],
    ['typescript', 'const m = { «»normals: [0, 1, 0], uvs: [0.5, 0.25] };', '0 1 0'],
    ['typescript', 'const m = { normals: [0, 1, 0], uvs: [0.«»5, 0.25] };', '0.5 0.25'],
    ['typescript', 'const n = [[0, 1], [0.5, -1]] as const;', '0 1 0.5 -1', '2'],
    ['typescript', 'const n: number[] = [{ x: 0, y: 1 }, { x: 0.«»5, y: 2 }];', '0 1 0.5 2', '2'],
    ['typescript', 'new THREE.Float32BufferAttribute([0.5, 1, 0], 3)', '0.5 1 0'],
    ['typescript', '[new THREE.Vector2(0.5, 1), new THREE.Vector2(0, 1 / 4)]', '0.5 1 0 0.25', '2'],
    ['typescript', "const palette = [«»'#336699', 'rgb(255, 0, 0)'];", '0.2 0.4 0.6 1 0 0', '3'],
    ['typescript', 'const uv = new Float32«»Array([0.5, 1]);', '0.5 1'],
    ['rust', '[Vec3::new(0.0, 1.0, 0.0), Vec3::splat(0.5)]', '0.0 1.0 0.0 0.5 0.5 0.5', '3'],
    ['rust', "const N: &'static [[f32; 2]] = &[[0.«»5; 2], [1.0, -1.0_f32]];", '0.5 0.5 1.0 -1', '2'],
    ['rust', 'let v = vec![0.«»5, 2 as f32];', '0.5 2'],
    ['csharp', 'var n = new Vector3[] { new Vector3(0, 1f, «»0), new Vector3(.5f) };', '0 1 0 0.5 0.5 0.5', '3'],
    ['cpp', 'static const XMFLOAT2 uv[2] =\n{\n  { 0.f, «»1.f },\n  { 010, 0x10 },\n};', '0 1 8 0x10', '2'],
    ['cpp', '{ (int8_t)200, static_cast<uint8_t>(-1), (float)-0.5 }', '-56 255 -0.5'],
    ['text', '# cube 2\nvn -0.5773 0.5773 0.5773\nvn 0 -1 0', '-0.5773 0.5773 0.5773 0 -1 0', '3?'],
    ['text', 'v 9 9 9\nvn 1 0 0\nvn 0 «»-1 0\nf 1//1 2//2', '1 0 0 0 -1 0', '3?'],
    ['text', '{ "count": 2, "n": [\n  0.5,\n  -1«»e-2\n] }', '0.5 -0.01'],
    ['text', 'x,y\r\n0.5,0.25\r\n1,0\r\n', '0.5 0.25 1 0', '2?'],
    ['text', 'w:\n  - 0.5\n  - -0.25\n', '0.5 -0.25'],
    ['text', '"x","y"\n"0.5","-1"', '0.5 -1'],
    ['text', '0,5;0,25', '0.5 0.25'],
    ['csharp', 'var n = new[] { new Vector3(0, 1, «»0), new Vector3(1, 0, 0) };', '0 1 0 1 0 0', '3'],
    ['csharp', 'var n = new List<Vector3> { new(0, 1, «»0), new(1, 0, 0) };', '0 1 0 1 0 0', '3'],
    ['cpp', 'std::vector<glm::vec2> n { glm::vec2(0, «»1), glm::vec2(1, 0) };', '0 1 1 0', '2'],
    ['cpp', 'Normal n[] = { Normal{0, «»1}, Normal{1, 0} };', '0 1 1 0'],
    ['c', 'Vector2 n[] = { (Vector2){0, «»1}, (Vector2){1, 0} };', '0 1 1 0'],
    ['wgsl', 'const k: array<f32,2>= array(0.5, 1);', '0.5 1'],
    ['text', 'vn 1 0 0\n\n# top\nv 9 9 9\nvn 0 «»-1 0\nvn 0 0 1', '1 0 0 0 -1 0 0 0 1', '3?'],
    ['text', 'x;y\n0,5;0,«»25\n1;0', '0.5 0.25 1 0', '2?'],
    ['text', 'Vertex 0: 0.5\nVertex 1: 0.25', '0.5 0.25'],
    ['text', '  #add 0.75\ninf = 0.25\n#fade { opacity: 0.5 }', '0.25 0.5'],
    ['text', '[(0, 1), (0.«»5, 2)]', '0 1 0.5 2', '2'],
    ['text', 'rgb(0.2, 0.4, 0.6)', '0.2 0.4 0.6'],
    ['c', 'rgba(255, 0, 0, 128)', '255 0 0 128'],
    ['text', '25% 50% -50% +inf', '0.25 0.5 -0.5 Infinity'],
    ['text', 'np.array([[0.5, 1], [0, 2]], dtype=np.float32)', '0.5 1 0 2', '2'],
  ])('%s: %j', (language, marked, items, components) => {
    const numbers = read(language, marked);
    expect(listItemsOf(numbers, new Map(), true).join(' ')).toBe(items);
    const found = componentsOf(numbers);
    if (components) expect(`${found?.count}${found?.isStated ? '' : '?'}`).toBe(components);
    else expect(found?.isStated).not.toBe(true);
  });

  test.each<[Language, string, string]>([
    ['glsl', 'float[](0.1, HALF, 0.3)', '"HALF" at line 1, column 14 is not a number or a constant'],
    ['glsl', 'vec3[](vec3(0, 1, 0),\n  normalize(vec3(1, 1, 0)))', '"normalize(vec3(1, 1, 0))" at line 2, column 3'],
    ['glsl', 'vec3(51, 102, 153) / 255.0', '"vec3(51, 102, 153) / 255.0"'],
    ['glsl', 'vec3[](vec3(K), vec3(0))', '"vec3(K)"'],
    ['glsl', 'vec3[](-vec3(1), vec3(0))', '"-vec3(1)"'],
    ['glsl', 'vec3[](vec3(0), -vec3(«»1))', '"-vec3(1)"'],
    ['glsl', 'vec3[](vec3(0), normalize(vec3(«»1)))', '"normalize(vec3(1))"'],
    ['text', 'a = np.array([51, «»102]) / 255', '"np.array([51, 102]) / 255"'],
    ['rust', '[0.5, size.1]', '"size.1"'],
    ['typescript', '[new Vector2(), new Vector2(0, 1)]', '"new Vector2()"'],
    ['typescript', '[1.0 -0.5, 1]', '"1.0 -0.5"'],
    ['glsl', 'vec2(1 / 2, 1)', '"1 / 2"'],
    ['glsl', 'vec3(0.5, 1)', 'has 2 values, where it takes 3'],
    ['typescript', '[new Vector3(0.5)]', 'has 1 value, where it takes 3'],
    ['typescript', '[...base, 0.5]', '"...base"'],
    ['typescript', '[0.5, flag ? 1 : 0]', '"flag ? 1 : 0"'],
    ['typescript', '[0.5, , 1]', 'no number before it'],
    ['rust', '[Vec3::X, Vec3::new(0., 1., 0.)]', '"Vec3::X"'],
    ['rust', '[0.5; N]', 'length'],
    ['text', '0.5,N/A,1', '"N/A"'],
    ['text', '0.5,,1', 'no number before it'],
    ['text', '0.5 2px', '"2px" at line 1, column 5 is not a number'],
  ])('%s: %j names what it cannot read', (language, marked, message) => {
    expect(() => listItemsOf(read(language, marked), new Map(), true)).toThrow(message);
  });

  test.each<[Language, string, string | undefined]>([
    ['typescript', 'const a = new Uint8ClampedArray([1, «»2]);', 'Uint8ClampedArray'],
    ['typescript', 'const byte = [1, «»2];', undefined],
    ['c', 'int n = 2; static const unsigned short word[][2] = {{1, «2»}};', 'Uint16Array'],
    ['rust', 'const A: [i8; 2] = [«»1, 2];', 'Int8Array'],
    ['csharp', 'var a = new byte[] { «»1 };', 'Uint8Array'],
  ])('%s: %j states its type', (language, marked, name) => {
    expect(typedArrayOf(read(language, marked), undefined)).toBe(name);
  });
});

describe('Encode Value and Decode Value', () => {
  const typed = (language: Language, marked: string) =>
    typedTextOf(read(language, marked, 'number'), new Map(), sourceOf(language, marked).selections);

  test.each<[Language, string, string]>([
    ['typescript', 'const u = 0.«»25, v = «»-0.75;', '0.25, -0.75'],
    ['typescript', 'a = b -«»0.5;', '0.5'],
    ['typescript', 'a = «128 / 255»;', '128 / 255'],
    ['typescript', 'a = «0.5 * k»;', '0.5 * k'],
    ['typescript', "c = '#33«»6699'; // gain 0.«»75", '#336699, 0.75'],
    ['text', 'color: rgb(51, 1«»02, 153);', 'rgb(51, 102, 153)'],
    ['glsl', 'c = «vec3(0.2, 0.4, 0.6)»;', 'vec3(0.2, 0.4, 0.6)'],
    ['c', '«int a = 010, b = 0x80;»', '8, 0x80'],
    ['c', 'int «»a;', ''],
    ['typescript', 'new Uint8Array([«0, 248»])', 'Uint8Array([0, 248])'],
  ])('start from %s: %j', (language, marked, text) => {
    expect(typed(language, marked)).toBe(text);
  });

  test.each<[Language, string, string, string]>([
    ['typescript', 'const u = 0.«»25, v = -0.«»75;', ' as snorm8', 'const u = 32, v = -95;'],
    ['typescript', '«const u = 0.25, v = -0.75;»', ' as snorm8', 'const u = 32, v = -95;'],
    ['typescript', '«[1, 0, 0, 1]»', ' as bgra8unorm', '[0, 0, 255, 255]'],
    ['typescript', 'f(«», «»);', '0.2 as unorm8', 'f(51, 51);'],
    ['typescript', 'f(0.«»2);', ', 0.4 as unorm8', 'f(51, 102);'],
    ['typescript', '«const u = 0.2;»', ', 0.4 as unorm8', 'const u = 51, 102;'],
    ['glsl', '«vec3(0.2)»', ' as unorm8', 'vec3(51)'],
  ])('insert in %s: %j', (language, marked, more, expected) => {
    const { text, selections } = sourceOf(language, marked);
    const results = encodeResults(typed(language, marked) + more, []);
    const edits = insertionOf(read(language, marked, 'number'), selections, results, results.rows[0]);
    expect(applyEdits(text, edits)).toBe(expected);
  });

  test.each([
    ['0x33 0x66 0x99 0xFF as bgra8unorm', '0.6, 0.4, 0.2, 1', 'codes read as B, G, R, A'],
    ['0x00 0xF8 as GL_RGB565', '1, 0, 0', 'bytes in memory'],
    ['0x3C003800 0x0000C000 as rgba16float', '0.5, 1, -2, 0', '32-bit words'],
    ['Uint8Array([0, 248]) as GL_RGB565', '1, 0, 0', 'bytes in memory'],
    ['0x00 0xFF as unorm10', '0, 0.249267', '255/1023'],
    ['0xF800 as float16', '-32768', '-32768'],
    ['0x7BFF as float16', '65504', '65504'],
    ['64 as unorm8', '0.25098', '64/255'],
    // 51, 102 and 153 are nearest to 6/31, 25/63 and 19/31.
    ['#336699 as GL_RGB565', '0.193548, 0.396825, 0.612903', 'stored as 6, 25, 19'],
    ['#336699 as bgra8unorm', '0.2, 0.4, 0.6, 1', 'a colour'],
    ['rgb(51, 102, 153) as rgba8unorm', '0.2, 0.4, 0.6, 1', 'a colour'],
    ['#ffffff80 as srgb8', '1, 1, 1, 0.501961', 'keeps its bytes'],
  ])('Decode %s', (input, result, detail) => {
    expect(decodeResults(input, [], undefined).rows).toMatchObject([
      { result, detail: expect.stringContaining(detail) },
    ]);
  });

  test.each([
    ['0x00 0xF8 0x1F as GL_RGB565', 'do not fill whole elements'],
    ['ff 80 40', '"ff" is not a number'],
  ])('Decode %s is refused', (input, message) => {
    expect(() => decodeResults(input, [], undefined)).toThrow(message);
  });

  test("the lowest SNORM code gives each convention's own value", () => {
    expect(decodeResults('0x80 snorm8', [], undefined).rows.map(({ result }) => result)).toEqual([
      '-1',
      '-1',
      '-1.00787',
    ]);
  });

  test.each([
    ['1, 0.2, 0, 1 as bgra8unorm', '0, 51, 255, 255', 'in the order B, G, R, A'],
    ['1, 0.2, 0 as DXGI_FORMAT_B8G8R8X8_UNORM', '0, 51, 255, 0', 'in the order B, G, R, X'],
    ['#fff nan as unorm8', '255, 255, 255, 0', 'a colour'],
    ['#336699 as srgb8', '51, 102, 153', 'keeps its bytes'],
    ['rgb(51, 102, 153) as srgb8', '51, 102, 153', 'keeps its bytes'],
    ['rgba(20% 40% 60% / 0.2) as rgba8unorm-srgb', '51, 102, 153, 51', 'keeps its bytes'],
    ['#336699 as rgba8uint', '51, 102, 153, 255', 'keeps its bytes'],
    ['[0.2, 0.4] as const as unorm8', '51, 102', '51/255'],
  ])('Encode %s', (input, result, detail) => {
    expect(encodeResults(input, []).rows).toMatchObject([{ result, detail: expect.stringContaining(detail) }]);
  });

  test.each([
    ['#33669980 as GL_RGB565', '"#33669980" has alpha, which GL_RGB565 lacks'],
    ['#33669 as unorm8', 'is not a colour'],
    ['0.5 * 2', '"0.5 * 2" is not a number'],
    ['0.5 ? 2', 'is not a number'],
  ])('Encode %s is refused', (input, message) => {
    expect(() => encodeResults(input, [])).toThrow(message);
  });

  test.each([
    ['srgb8', { kind: 'srgb', bits: 8, value: '0.25' }],
    ['float16', { kind: 'float', bits: 16, value: '0.25' }],
    ['rgb9e5ufloat', { kind: 'mantissa', value: '0.25, 4, 1' }],
  ])('a row of %s opens the inspector on that type', (name, inspection) => {
    expect(encodeResults(`0.25 4 1 as ${name}`, []).rows[0].inspection).toMatchObject(inspection);
  });
});
