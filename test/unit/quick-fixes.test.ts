// A fix changes only the value that its message is about. Whether fixes compile is tested in test/gpu and by the toolchains.

import { describe, expect, test } from 'vitest';
import { check, fixedSources } from '../support/faults';
import { VECTOR_FAULTS } from '../support/host-cases';

const rulesOf = async (ending: string, source: string) =>
  (await check(ending, source)).findings.map(({ rule }) => rule);

/** The fixes of the first finding, without the one that ignores it. */
const fixesOf = async (ending: string, source: string) => (await fixedSources(ending, source)).slice(0, -1);

const PX = 'const px = new Uint8Array(4), floats = new Float32Array(4);\n';

describe('the rounding fix', () => {
  test.each([
    ['const s = v * 255; px[0] = s; floats[0] = s;', 'px[0] = Math.round(s); floats[0] = s;'],
    ['const s = v * 255; px[0] = s; log(s);', 'px[0] = Math.round(s); log(s);'],
    [
      'const s = v * 255; px[0] = s; px[1] = Math.min(s, 200);',
      'px[0] = Math.round(s); px[1] = Math.min(Math.round(s), 200);',
    ],
    [
      'const byte = (x) => x * 255; px[0] = byte(v); floats[0] = byte(v);',
      'px[0] = Math.round(byte(v)); floats[0] = byte(v);',
    ],
    ['px[0] = floats[0] = v * 255;', undefined],
    ['floats[0] = px[0] = v * 255;', undefined],
    ['let s; px[0] = s = v * 255; floats[0] = s;', undefined],
    ['return (px[0] = v * 255);', undefined],
    ['px[0] = px[1] = px[2] = v * 255;', 'px[2] = Math.round(v * 255)'],
    ['const s = v * 255; px[0] = s; floats[1] = 255 - s;', 'px[0] = Math.round(s);'],
    ['px[0] = v * 255; if (v * 255 - limit > 3) log();', 'px[0] = Math.round(v * 255);'],
    ['function put(x) { px[0] = x; } put(v * 255); put(2.7 * v);', undefined],
    ['let s = 2.7 * v; if (v) s = v * 255; px[0] = s;', undefined],
    ['px.set([v * 255, 0]);', '[Math.round(v * 255), 0]'],
    ['const made = new Uint8Array([v].map((x) => x * 255));', '(x) => Math.round(x * 255)'],
    ['const made = Uint8Array.from([v], (x) => x * 255);', '(x) => Math.round(x * 255)'],
  ])('%s', async (body, mended) => {
    const source = `export function f(v) { ${PX}${body} }`;
    const fixes = (await rulesOf('js', source)).length > 0 ? await fixesOf('js', source) : [];
    expect(fixes).toEqual(mended ? [expect.stringContaining(mended)] : []);
  });

  test('leaves a value with a second use as it was', async () => {
    const [fixed] = await fixesOf('js', `${PX}const s = v * 255; px[0] = s; floats[0] = s;`);
    expect(new Function('v', `${fixed} return [px[0], floats[0]];`)(0.5)).toEqual([128, 127.5]);
  });

  test.each([
    'const s = v * 255; px[0] = s; px[1] = (s % 1) * 255;',
    'px[0] = v * 255; px[1] = ((v * 255) % 1) * 255;',
    'const s = v * 255; px[0] = s; floats[0] = s - px[0];',
    'const s = v * 255; px[0] = s; px[1] = (s - Math.floor(s)) * 255;',
    'const s = v * 255; px[0] = s; px[1] = (s * 256) & 255;',
    'const all = [v].map((x) => x * 255); floats.set(all);',
  ])('is not needed in %s', async (body) => {
    expect(await rulesOf('js', `export function f(v) { ${PX}${body} }`)).toEqual([]);
  });
});

test.each([
  ['js', 'const v = [0.2, 0.4];\nnew Uint8Array(v);\nnew Float32Array(v);'],
  ['js', 'const v = [300, 0];\nnew Uint8Array(v);\nplot(v);'],
  ['js', 'function tint(r) { gl.clearColor(r, 0, 0, 1); label(r); }\ntint(255);'],
  ['js', `export function f(v) { ${PX}const s = Math.min(Math.max(v, 0), 1) * 256; px[0] = s; floats[0] = s; }`],
  ['js', 'export function f(w) { const k = (w & 255) / 256; gl.clearColor(k, 0, 0, 1); lookUp(k); }'],
  ['glsl', 'void main() { float k = 2.0; w = packUnorm4x8(vec4(k)); gain = k; }'],
  ['metal', 'void f(device half* h, device float* x) { float k = 70000.0; h[0] = k; x[0] = k; }'],
  ['cs', 'class A { float F(byte c) { int q = c / 255; return q; } }'],
  ['js', 'const v = [300, 400];\nnew Uint8Array(v);\nplot(v[1]);'],
  ['js', 'export const v = [0.2, 0.4];\nnew Uint8Array(v);'],
  ['c', 'void set(int r, int g, int b) { glColor3f(r, g, b); } void f() { set(135, 206, 235); }'],
  ['glsl', 'void main() { w = packUnorm4x8(vec4(ivec3(135, 206, 235), 1)); }'],
  ['glsl', 'float f(int w) { float max = 1.0; return float(bitfieldExtract(w, 0, 8)) / 127.0 * max; }'],
  ['c', 'void f(GLubyte *px, float v) { float round = 1; px[0] = v * 255.0; glFlush(); }'],
  ['cpp', 'void f(GLubyte r, float *t) { auto q = r / 255; glColor3f(q, 0, 0); t[q] = 1; }'],
  ['rs', 'use wgpu;\nfn f(w: u8) -> u8 { (w & 31) / 31 * 255 }'],
  ['c', 'unsigned f(unsigned w) { return w / 4294967295u * 255u; }'],
])('no fix touches a value with a second use, or leaves the fault, in %s: %s', async (ending, source) => {
  const { findings, ask } = await check(ending, source);
  expect(await ask(() => findings.flatMap(({ fixes }) => fixes()))).toEqual([]);
});

test.each([
  [
    'glsl',
    'vec3 f(uint p) { return vec3(float(p & 255u) / 256.0, float(p >> 8 & 255u) / 256.0, float(p >> 16 & 255u) / 256.0); }',
  ],
  [
    'c',
    '#include <GL/gl.h>\nvoid f(GLubyte r, GLubyte g, GLubyte b) { glColor3f(r / 256.f, g / 256.f, b * (1 / 256.f)); }',
  ],
  [
    'glsl',
    'vec4 f(uint p) { return vec4(uvec4(p, p >> 8, p >> 16, p >> 24) & 255u) / vec4(256.0, 256.0, 256.0, 256.0); }',
  ],
])('one fix mends every channel of a colour in %s', async (ending, source) => {
  expect(await fixesOf(ending, source)).toEqual([source.replaceAll('256', '255')]);
});

test.each([
  ['vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * k', ['information']],
  ['vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * 2.0 - 1.0', ['information']],
  ['vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * exp2(float(p >> 24) - 128.0)', []],
  ['vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 + 0.5 / 256.0', []],
  ['vec3(float(p & 255u) / 256.0)', []],
  ['vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * ldexp(1.0, int(p >> 24) - 128)', []],
  ['sin(vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * 6.2831853)', []],
])('bytes over 256 in %s', async (expression, severities) => {
  const { findings } = await check('glsl', `vec3 f(uint p, float k) { return ${expression}; }`);
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test.each(VECTOR_FAULTS)(
  'a vector in %s is clamped in its own library, or not at all: %s',
  async (ending, source, fixed) => {
    const fixes = await fixesOf(ending, source);
    expect(fixes).toEqual(fixed ? [expect.stringContaining(fixed)] : []);
    for (const each of fixes) expect(await rulesOf(ending, each)).toEqual([]);
  },
);

describe('an upload to WebGL 2', () => {
  const upload = (rest: string, after = '') =>
    `const gl = c.getContext('webgl2'), t = gl.createTexture(), ext = gl.getExtension('x');\ngl.bindTexture(gl.TEXTURE_2D, t);\ngl.texImage2D(gl.TEXTURE_2D, 0, ${rest});\n${after}`;
  const ATTACH = 'gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, t, 0);';

  test.each([
    ['gl.RGB, 4, 4, 0, gl.RGB, gl.FLOAT, null', ATTACH, 'gl.RGBA32F, 4, 4, 0, gl.RGBA, gl.FLOAT, null'],
    [
      'gl.RGB, 4, 4, 0, gl.RGB, gl.FLOAT, null',
      `gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4, 4, gl.RGB, gl.FLOAT, data);${ATTACH}`,
      undefined,
    ],
    ['gl.RGB, 4, 4, 0, gl.RGB, gl.FLOAT, data', ATTACH, undefined],
    ['gl.RGB, 4, 4, 0, gl.RGB, gl.FLOAT, data', '', 'gl.RGB32F, 4, 4, 0, gl.RGB, gl.FLOAT, data'],
    ['gl.RGBA, 4, 4, 0, gl.RGBA, ext.HALF_FLOAT_OES, null', '', 'gl.RGBA16F, 4, 4, 0, gl.RGBA, gl.HALF_FLOAT, null'],
    [
      'gl.DEPTH_COMPONENT, 4, 4, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, null',
      '',
      'gl.DEPTH_COMPONENT24, 4, 4, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, null',
    ],
    [
      'ext.SRGB_ALPHA_EXT, 4, 4, 0, ext.SRGB_ALPHA_EXT, gl.UNSIGNED_BYTE, null',
      '',
      'gl.SRGB8_ALPHA8, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, null',
    ],
  ])('%s %s', async (rest, after, mended) => {
    expect(await fixesOf('js', upload(rest, after))).toEqual(mended ? [upload(mended, after)] : []);
    if (mended) expect(await rulesOf('js', upload(mended, after))).toEqual([]);
  });
});

test.each(['GL_RGB', 'GL_RGBA'])('signed %s bytes are offered a signed format first', async (format) => {
  const [first] = await fixesOf('c', `void f() { glTexImage2D(t, 0, 3, w, h, 0, ${format}, GL_BYTE, p); }`);
  expect(first).toContain('GL_RGB8_SNORM');
});

describe('an ignore comment', () => {
  const FAULT = 'px[0] = v * 255;';

  test.each(['\n', '// eslint-disable-next-line\n', '/* a\n b */\n\n'])('reaches over %j', async (gap) => {
    expect(await rulesOf('js', `${PX}// normlens-ignore\n${gap}${FAULT}`)).toEqual([]);
    expect(await rulesOf('js', `${PX}/* normlens-ignore */\n${gap}${FAULT}\n${FAULT}`)).toEqual(['truncated-encode']);
  });

  test.each([
    [
      'js',
      `${PX}// eslint-disable-next-line\n${FAULT}`,
      '// normlens-ignore truncated-encode\n// eslint-disable-next-line\npx',
    ],
    ['js', `${PX}/* a\nb */ ${FAULT}`, '=  /* normlens-ignore truncated-encode */ v'],
    [
      'html',
      `<script>${PX}</script>\nSome text <script>${FAULT}</script>`,
      '=  /* normlens-ignore truncated-encode */ v',
    ],
    ['js', `${PX}const s = \`a\nb\`; ${FAULT}`, '=  /* normlens-ignore truncated-encode */ v'],
    ['jsx', 'const e = <p>\n  size (px) {new Uint8Array([300])}\n</p>;', '[ /* normlens-ignore out-of-range */ 300'],
  ])('is placed in %s: %j', async (ending, source, placed) => {
    const ignored = (await fixedSources(ending, source)).at(-1) ?? '';
    expect(ignored).toContain(placed);
    expect(await rulesOf(ending, ignored)).toEqual([]);
  });
});

test('a message quotes code on one line, without its comments', async () => {
  const { findings } = await check(
    'js',
    'export const f = (r, g, b) => ((r & // red\n 31) << 10) | ((g & 63) << 5) | (b & 31);',
  );
  expect(findings.map(({ message }) => message)).toEqual([expect.stringMatching(/^[^\n/]*r & 31[^\n/]*$/)]);
});

describe('the names of parameters', () => {
  const packer = (first: string, second: string, given: string) =>
    `uint pack2(float ${first}, float ${second}) { return uint(round(${first} * 65535.0)) | uint(round(${second} * 65535.0)) << 16; }
     vec2 f(vec2 v, float s, float t) { return unpackUnorm2x16(pack2(${given})); }`;

  test.each([
    ['a', 'b'],
    ['y', 'x'],
    ['p', 'q'],
  ])('%s and %s raise no mismatch, and their arguments do', async (first, second) => {
    expect(await rulesOf('glsl', packer(first, second, 's, t'))).toEqual([]);
    expect(await rulesOf('glsl', packer(first, second, 'v.x, v.y'))).toEqual([]);
    expect(await rulesOf('glsl', packer(first, second, 'v.y, v.x'))).toEqual(['pack-mismatch']);
  });
});

test.each([
  'unpackUnorm2x16(pack2(v.y, v.x)).yx',
  'unpackUnorm2x16(pack2(v.y, other.x))',
  'unpackUnorm2x16(pack2(list[1], list[0]))',
])('no order of components is claimed in %s', async (expression) => {
  const source = `uint pack2(float p, float q) { return uint(p * 65535.0) | uint(q * 65535.0) << 16; }
    vec2 f(vec2 v, vec2 other, float list[2]) { return ${expression}; }`;
  expect(await rulesOf('glsl', source)).toEqual([]);
});

test.each([
  [
    'glsl',
    'void main() { vec3 q = vec3(p & 255u, p >> 8 & 255u, p >> 16 & 255u) / 256.0 * size;\ngl_Position = vec4(q, 1); }',
  ],
  ['c', 'void f(GLubyte *px, float v) { float s = v * 255; px[0] = s; px[1] = fmodf(s, 1) * 256; glFlush(); }'],
])('no colour is at fault in %s: %s', async (ending, source) => {
  expect(await rulesOf(ending, source)).toEqual([]);
});

test('a byte of the same word that is no channel keeps its scale', async () => {
  const source = `import { Color } from 'three';
    export function f(p) {
      const r = (p & 255) / 256, g = (p >> 8 & 255) / 256, b = (p >> 16 & 255) / 256, level = (p >>> 24) / 256;
      setLevel(level);
      return new Color(r, g, b);
    }`;
  expect(await fixesOf('js', source)).toEqual([source.replaceAll('255) / 256', '255) / 255')]);
});

test('bytes that are divided by 256 in integers are black, not dark', async () => {
  const source = 'void f(GLubyte r) { glColor3f(r / 256, 0, 0); }';
  expect(await rulesOf('c', source)).toEqual(['integer-division']);
  expect(await fixesOf('c', source)).toEqual([source.replace('256', '255.0f')]);
});

test.each([
  'static const int table[] = {\n#include "table.inc"\n};\n',
  '/* Use it like this:\n#include "me.h"\n*/\n',
  '#include <GL/gl.h> /* for\n GLubyte */\n',
  '#ifdef _WIN32\n#include <math.h>\n#endif\n',
])('math.h is included above %j', async (head) => {
  const [fixed] = await fixesOf(
    'c',
    `${head}void f(GLubyte *px, float v) { px[0] = v * 255; glFlush(); }\n#include <math.h>`,
  );
  expect(fixed).toContain(`#include <math.h>\n${head}`);
});
