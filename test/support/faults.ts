// A fault for every rule and every kind of fix. Each is a whole program, so that its fixes can be compiled.

import { dialectOfPath } from '@shared/languages/dialects';
import { DEFAULT_SETTINGS } from '@shared/settings';
import { ignoreFix } from '../../server/src/features/code-actions';
import { applyEdits, openDocument, type OtherFiles } from './documents';

export function languageOf(path: string) {
  return dialectOfPath(path)?.languageIds[0] ?? '';
}

export async function check(ending: string, source: string, settings = DEFAULT_SETTINGS, files: OtherFiles = {}) {
  const opened = await openDocument(languageOf(`a.${ending}`), source, files);
  return { ...opened, findings: await opened.findings(settings) };
}

/** The source after each fix of its first finding: the preferred one first, and the ignore comment last. */
export async function fixedSources(ending: string, source: string) {
  const { document, ask, findings } = await check(ending, source);
  const [first] = findings;
  return [...(await ask(first.fixes)), ignoreFix(document, first)].map(({ edits }) => applyEdits(source, edits));
}

export const BYTES = 'const px = new Uint8Array(4);\n';
export const UPLOAD = (internal: string, format: string, type: string) =>
  `gl.texImage2D(gl.TEXTURE_2D, 0, gl.${internal}, w, h, 0, gl.${format}, gl.${type}, p);`;
export const CLEAR = (format: string, colour: string) =>
  `const t = device.createTexture({ format: '${format}' });\npass({ view: t.createView(), clearValue: ${colour} });`;
export const DESKTOP = (internal: string, rest: string) =>
  `glTexImage2D(GL_TEXTURE_2D, 0, ${internal}, w, h, 0, ${rest}, p);`;

const glsl = (globals: string, body: string) => `#version 450\n${globals}\nvoid main() {\n  ${body}\n}\n`;
const hlsl = (body: string) => `float4 main(uint p : COLOR0) : SV_Target {\n  ${body}\n}\n`;
const wgsl = (parameters: string, body: string) => `fn f(${parameters}) {\n  ${body}\n}\n`;
const es = (globals: string, body: string) => glsl(globals, body).replace('450', '310 es\nprecision highp float;');
const F16 = 'enable f16;\n';
const c = (body: string) => `void f(int w, int h, const void *p) {\n  ${body}\n}\n`;
const script = (parameters: string, body: string) => `export function f(${parameters}) {\n${body}\n}\n`;
const THREE = "import * as THREE from 'three';\nimport { Color, Uint8BufferAttribute } from 'three';\n";

/** The rule, the file's ending, the fault, a part of the message, and a part of the text after the preferred fix. */
export const FAULTS = [
  [
    'scale-off-by-one',
    'glsl',
    glsl('uniform uint p; out vec3 c;', 'c = vec3(p & 255u, (p >> 8) & 255u, (p >> 16) & 255u) / 256.;'),
    '0.99609',
    ') / 255.;',
  ],
  [
    'scale-off-by-one',
    'wgsl',
    wgsl('p: u32', 'let c = vec4f(unpack4xU8(p)) * (1.0 / 256.0);'),
    'white',
    '(1.0 / 255.0)',
  ],
  [
    'scale-off-by-one',
    'ts',
    script(
      'p, c, glsl',
      'const S = 256;\nglsl`x`; c = [(p & 255) / S, ((p >> 8) & 255) / 255, ((p >> 16) & 255) / 255];',
    ),
    'white',
    '(p & 255) / 255,',
  ],
  [
    'scale-off-by-one',
    'ts',
    script('v', `${BYTES}px[0] = Math.floor(Math.min(Math.max(v, 0), 1) * 256);`),
    'wraps to 0',
    '1) * 255)',
  ],
  [
    'scale-off-by-one',
    'ts',
    script('t', `${BYTES}px[0] = Math.round((Math.sin(t) * 0.5 + 0.5) * (1 << 8));`),
    'wraps to 0',
    '0.5) * 255)',
  ],
  [
    'truncated-encode',
    'ts',
    script('v', `${BYTES}px[0] = Math.min(255, 255 * v);`),
    'stored as 127',
    'Math.min(255, Math.round(255 * v))',
  ],
  ['truncated-encode', 'js', script('x', 'const n = Int16Array.of(x * 32767);'), '16383', 'Math.round(x * 32767)'],
  [
    'out-of-range',
    'glsl',
    glsl('out uint c;', 'c = packUnorm4x8(vec4(51.0, 102.0, 0.0, 1.0));'),
    '0 to 255',
    'vec4(51.0 / 255.0, 102.0 / 255.0, 0.0, 1.0)',
  ],
  [
    'out-of-range',
    'wgsl',
    `const K = -1.5;\n${wgsl('', 'let c = pack2x16snorm(vec2(K, 0));')}`,
    'clamps it to -1',
    'vec2(-1.0, 0)',
  ],
  [
    'out-of-range',
    'ts',
    `export const s = /* glsl */ \`${glsl('out uint c;', 'c = packUnorm2x16(vec2(1.5));')}\`;`,
    'unorm16',
    'vec2(1.0)',
  ],
  [
    'out-of-range',
    'c',
    c('glClearColor(255, 128, 0, 255);'),
    '0 to 255',
    '(255 / 255.0f, 128 / 255.0f, 0, 255 / 255.0f)',
  ],
  ['out-of-range', 'ts', 'new Int8Array([0, 128]);', 'wraps to -128', '[0, 127]'],
  ['fraction-in-integer-array', 'ts', 'new Uint8Array([0.2, 0.6, 1.0]);', 'stored as 0', '[51, 153, 255]'],
  ['fraction-in-integer-array', 'ts', 'const a = new Int8Array(3);\na.fill(-0.5);', 'code is -64', 'fill(-64)'],
  [
    'missing-normalized',
    'js',
    THREE + script('g, data', "const a = new Uint8BufferAttribute(data, 3);\ng.setAttribute('color', a);"),
    '255.0',
    '(data, 3, true)',
  ],
  [
    'missing-normalized',
    'js',
    THREE + script('g', `${BYTES}g.setAttribute('color', new THREE.BufferAttribute(px, 4, false));`),
    '255.0',
    '(px, 4, true)',
  ],
  [
    'snorm-unclamped',
    'ts',
    script('x, view', 'x = view.getInt16(0) / 32767;'),
    '-1.00003',
    'Math.max(view.getInt16(0) / 32767, -1)',
  ],
  [
    'snorm-unclamped',
    'glsl',
    glsl('uniform uint w; out float x;', 'x = float(bitfieldExtract(int(w), 0, 8)) / 127.0;'),
    '-1.00787',
    'max(float(bitfieldExtract(int(w), 0, 8)) / 127.0, -1.0)',
  ],
  [
    'missing-sign-extension',
    'glsl',
    glsl('uniform uint w; out float x;', 'x = float(w & 0x3FFu) / 511.0;'),
    '1023/511',
    'max(float((int(w & 0x3FFu) ^ 512) - 512) / 511.0, -1.0)',
  ],
  [
    'missing-sign-extension',
    'wgsl',
    wgsl('w: u32', 'let x = f32(w & 0xffffu) / 32767.0;'),
    'snorm16',
    'max(f32((i32(w & 0xffffu) ^ 32768) - 32768) / 32767.0, -1.0)',
  ],
  [
    'missing-sign-extension',
    'ts',
    script('x, w', 'x = ((w >> 10) & 1023) / 511;'),
    '2.002',
    'Math.max(((((w >> 10) & 1023) ^ 512) - 512) / 511, -1)',
  ],
  ['half-range', 'wgsl', `${F16}const E: f16 = 1e-8;\nconst F = E;`, 'becomes 0', 'f16 = 6.103515625e-5;'],
  [
    'missing-sign-extension',
    'glsl',
    glsl('uniform uint w; out float x;', 'x = max(float(w & 1023u) / 511.0, -1.0);'),
    'snorm10',
    'x = max(float((int(w & 1023u) ^ 512) - 512) / 511.0, -1.0);',
  ],
  [
    'missing-sign-extension',
    'wgsl',
    'var<private> x: f32;\nfn f(p: u32) { x = f32(extractBits(p, 0u, 10u)) / 511.0; }',
    'snorm10',
    '^ 512) - 512',
  ],
  ['out-of-range', 'ts', script('gl', 'gl.clearColor(30, 30, 30, 255);'), '0 to 255', '30 / 255, 255 / 255'],
  [
    'out-of-range',
    'ts',
    script('pass, c', 'pass({ view: c.getCurrentTexture(), clearValue: { r: 100, g: 149, b: 237, a: 1 } });'),
    'clearValue',
    'b: 237 / 255, a: 1 }',
  ],
  [
    'out-of-range',
    'ts',
    script('device, pass', CLEAR('rgba8unorm', '{ r: 200, g: 100, b: 0, a: 1 }')),
    '0 to 255',
    'g: 100 / 255',
  ],
  ['out-of-range', 'ts', script('device, pass', CLEAR('rg8snorm', '[-2, 0, 0, 0]')), 'clamps it to -1', '[-1, 0'],
  ['half-range', 'metal', 'struct T { half h; };\nvoid f(device T* t) { t->h = 70000.0; }', 'infinity', '65504.0'],
  [
    'out-of-range',
    'glsl',
    glsl('out uint c;', 'c = packUnorm4x8(vec4(vec3(128), 1));'),
    '0 to 255',
    'vec3(128.0 / 255.0)',
  ],
  [
    'out-of-range',
    'glsl',
    glsl('out uint c;', 'c = packSnorm4x8(vec4(90, -90, 0, 0));'),
    'clamps it to 1',
    'vec4(1.0, -1.0, 0, 0)',
  ],
  ['out-of-range', 'ts', 'new Uint8Array([256, 0, 300]);', 'wraps to 0', '[255, 0, 255]'],
  [
    'out-of-range',
    'ts',
    THREE + script('scene', 'scene.background = new Color(135, 206, 235);'),
    '0 to 255',
    '135 / 255',
  ],
  [
    'scale-off-by-one',
    'glsl',
    glsl('uniform uint p; out vec4 c;', 'c = vec4((uvec4(p) >> uvec4(0, 8, 16, 24)) & 255u) / 256.0;'),
    'white',
    '/ 255.0',
  ],
  ['scale-off-by-one', 'c', 'void k(GLubyte r) { glColor3f(r / 256.f, 0, 0); }', 'white', 'r / 255.f'],
  [
    'fraction-in-integer-array',
    'ts',
    'new ImageData(new Uint8ClampedArray([127.5, 0, 255, 255]), 1);',
    'stored as 128',
    'Uint8ClampedArray([128, 0, 255',
  ],
  [
    'missing-sign-extension',
    'wgsl',
    F16 + wgsl('p: u32', 'let x = f16(p & 0xffu) / 127.0h;'),
    'snorm8',
    'max(f16((i32(p & 0xffu) ^ 128) - 128) / 127.0h, -1.0h)',
  ],
  [
    'invalid-format-combination',
    'ts',
    script('gl, w, h, p', UPLOAD('RGB', 'RGBA', 'UNSIGNED_BYTE')),
    'HALF_FLOAT_OES',
    'gl.RGBA, w, h, 0, gl.RGBA,',
  ],
  ['fraction-in-integer-array', 'ts', 'const v = [0.2, 0.4];\nnew Uint8Array(v);', 'stored as 0', '[51, 102]'],
  ['scale-off-by-one', 'metal', 'float4 f(uchar4 c) { return float4(c) / 256.0; }', 'white', '/ 255.0'],
  [
    'missing-normalized',
    'js',
    THREE + script('g, n, u', "g.setAttribute('color', new Uint8BufferAttribute(n, 3).setUsage(u));"),
    '255.0',
    '(n, 3, true)',
  ],
  [
    'unsized-internalformat',
    'c',
    c(DESKTOP('(GLint)GL_RGB', 'GL_RGB, GL_UNSIGNED_BYTE')),
    'GL_RGB8',
    '(GLint)GL_RGB8, w',
  ],
  [
    'half-range',
    'wgsl',
    `${F16}fn f(a: bool) -> f16 { if a { return 1e-8; } return 1; }`,
    'becomes 0',
    'return 6.103515625e-5',
  ],
  ['missing-sign-extension', 'js', 'function f(x){return(x&1023)/511}', 'snorm10', 'return Math.max('],
  ['half-range', 'metal', `void f(half x, half y) {\n  x = y * -1e5h;\n}`, 'infinity', '-65504.0h'],
  [
    'half-range',
    'glsl',
    glsl('uniform float x; out uint w;', 'w = packHalf2x16(vec2(x, 70000.0));'),
    'infinity',
    '65504.0',
  ],
  ['unsized-internalformat', 'c', c(DESKTOP('GL_RGBA', 'GL_RGBA, GL_UNSIGNED_SHORT')), 'unorm16x4', '0, GL_RGBA16, w'],
  ['unsized-internalformat', 'cpp', c(DESKTOP('3', 'GL_BGRA, GL_UNSIGNED_BYTE')), '3 means GL_RGB', '0, GL_RGB8, w'],
  [
    'invalid-format-combination',
    'ts',
    script('gl, w, h, p', UPLOAD('RGBA8', 'RGBA', 'FLOAT')),
    'takes RGBA with UNSIGNED_BYTE',
    'gl.RGBA32F',
  ],
  [
    'invalid-format-combination',
    'ts',
    script('gl, w, h, p', UPLOAD('R8UI', 'RED', 'UNSIGNED_BYTE')),
    'RED_INTEGER',
    'gl.RED_INTEGER',
  ],
  ['invalid-format-combination', 'c', c('glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA, w, h);'), 'sized', 'GL_RGBA8'],
  [
    'invalid-format-combination',
    'ts',
    script('gl', 'gl.vertexAttribPointer(1, 3, gl.INT_2_10_10_10_REV, true, 4, 0);'),
    'size of 3',
    '(1, 4, gl',
  ],
  [
    'scale-off-by-one',
    'hlsl',
    hlsl('float3 c = float3(p & 255, (p >> 8) & 255, (p >> 16) & 255) / 256.0;\n  return float4(c, 1);'),
    'white',
    '/ 255.0',
  ],
  ['missing-sign-extension', 'hlsl', hlsl('return float(p & 1023u) / 511.0;'), 'snorm10', '^ 512) - 512'],
  [
    'field-scale',
    'glsl',
    glsl('uniform uint w; out vec3 c;', 'c = vec3(w >> 11 & 31u, w >> 5 & 63u, w & 31u) / vec3(32, 64, 32);'),
    '31/32',
    'vec3(31, 63, 31)',
  ],
  [
    'field-scale',
    'js',
    script('w', 'return [(w & 255) / 255, ((w >> 8) & 255) / 225, ((w >> 16) & 255) / 255];'),
    '255/225',
    '8) & 255) / 255',
  ],
  [
    'field-scale',
    'wgsl',
    wgsl('w: u32', 'let c = vec3f(vec3(w, w >> 10, w >> 20) & vec3(1023)) * (1.0 / 1024.0);'),
    '0.99902',
    '(1.0 / 1023.0)',
  ],
  [
    'field-scale',
    'c',
    'void f(unsigned w, float *c) { c[0] = (w >> 11 & 31) / 31.f; c[1] = (w >> 5 & 63) / 31.f; c[2] = (w & 31) / 31.f; }',
    '2.0323',
    '63) / 63.0f',
  ],
  [
    'field-overlap',
    'hlsl',
    hlsl('return float4(uint4(p, p >> 8, p >> 16, p >> 24)) / 255.0;'),
    'no mask',
    '24) & 255u)) / 255.0',
  ],
  [
    'field-overlap',
    'glsl',
    glsl('uniform uint w; out vec2 c;', 'c = vec2(float(w) / 65535.0, float(w >> 16) / 65535.0);'),
    '0x00020000',
    'float((w & 65535u))',
  ],
  [
    'field-overlap',
    'js',
    script('r, g, b', 'return ((r * 31) << 10) | ((g * 63) << 5) | (b * 31);'),
    'bits 5 to 10',
    'normlens-ignore',
  ],
  [
    'field-overlap',
    'js',
    script('r, g, b', 'return ((r & 31) << 10) | ((g & 63) << 5) | (b & 31);'),
    'bits 5 to 10',
    'normlens-ignore',
  ],
  [
    'field-overlap',
    'glsl',
    glsl('uniform vec2 n; out int w;', 'w = int(round(n.x * 511.0)) | int(round(n.y * 511.0)) << 10;'),
    'every bit from 10 up',
    '(int(round(n.x * 511.0)) & 1023) |',
  ],
  [
    'pack-mismatch',
    'glsl',
    glsl('in vec2 n; out vec2 c;', 'uint w = packSnorm2x16(n);\n  c = unpackUnorm2x16(w);'),
    '32769/65535',
    'unpackSnorm2x16(w)',
  ],
  [
    'pack-mismatch',
    'wgsl',
    'fn pack(v: vec2f) -> u32 { return (u32(v.x * 65535.0) << 16u) | u32(v.y * 65535.0); }\n' +
      wgsl('v: vec2f', 'let c = unpack2x16unorm(pack(v));'),
    'component 0 as unorm16 in bits 16 to 31',
    'normlens-ignore',
  ],
  [
    'pack-mismatch',
    'js',
    script(
      'r, g, b',
      'const w = ((r * 31) << 10) | ((g * 31) << 5) | (b * 31);\nreturn [((w >> 11) & 31) / 31, ((w >> 5) & 63) / 63, (w & 31) / 31];',
    ),
    'unorm6 in bits 5 to 10',
    'normlens-ignore',
  ],
  ['integer-division', 'c', 'float f(unsigned char c) { return c / 255; }', '0.50196', 'c / 255.0f'],
  [
    'integer-division',
    'glsl',
    glsl('uniform uint w; out uint c;', 'c = (w & 31u) / 31u * 255u;'),
    'below 31',
    '(w & 31u) * 255u / 31u',
  ],
  [
    'srgb-constant',
    'js',
    script('c', 'return c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.2;'),
    'exponent',
    '** 2.4',
  ],
  [
    'srgb-constant',
    'glsl',
    glsl(
      'in vec3 l; out vec3 c;',
      'c = mix(1.055 * pow(l, vec3(1.0 / 2.4)) - 0.55, l * 12.92, step(l, vec3(0.0031308)));',
    ),
    'offset for encoding',
    '- 0.055,',
  ],
  [
    'srgb-constant',
    'hlsl',
    hlsl('float l = p;\n  return l < 0.0031308 ? l * 12.92 : 1.055 * pow(l, 1.0 / 2.2) - 0.055;'),
    'is 2.2',
    'pow(l, 1.0 / 2.4)',
  ],
  [
    'srgb-constant',
    'wgsl',
    wgsl('c: f32', 'let l = select(pow(c + 0.055, 2.4), c / 12.92, c <= 0.04045);'),
    'missing',
    'normlens-ignore',
  ],
  [
    'vertex-layout',
    'js',
    script(
      'gl',
      'gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 20, 0);\ngl.vertexAttribPointer(1, 2, gl.FLOAT, false, 20, 3);',
    ),
    'not floats',
    'false, 20, 12)',
  ],
  [
    'vertex-layout',
    'ts',
    "export const layout = { arrayStride: 4, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x4' }] };",
    'need 16',
    'arrayStride: 16',
  ],
  [
    'vertex-layout',
    'c',
    '#include <stddef.h>\ntypedef struct { float at[3]; unsigned char tint[4]; } V;\n' +
      c('glVertexAttribPointer(1, 4, GL_FLOAT, 0, sizeof(V), (void *)offsetof(V, tint));'),
    'tint is 4 bytes',
    'normlens-ignore',
  ],
  [
    'pixel-data',
    'js',
    script(
      'queue, device, data',
      "const texture = device.createTexture({ format: 'rg16float' });\nqueue.writeTexture({ texture }, data, {}, [8, 2]);",
    ),
    'at least 32',
    '{ bytesPerRow: 32 }',
  ],
  [
    'pixel-data',
    'js',
    THREE + 'new THREE.DataTexture(new Uint16Array([1, 0, 0, 1]), 1, 1, THREE.RGBAFormat, THREE.HalfFloatType);',
    '0x3C00',
    'normlens-ignore',
  ],
  [
    'pixel-data',
    'c',
    c('GLubyte d[12];\n  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, d);'),
    '12 bytes',
    'normlens-ignore',
  ],
  [
    'shader-format-mismatch',
    'js',
    script(
      'device',
      "const module = device.createShaderModule({ code: `@vertex fn f(@location(0) a: vec2f) {}` });\nconst attributes = [{ shaderLocation: 0, offset: 0, format: 'sint16x2' }];\ndevice.createRenderPipeline({ vertex: { module, buffers: [{ arrayStride: 4, attributes }] } });",
    ),
    'signed integers',
    "'snorm16x2'",
  ],
  [
    'data-as-srgb',
    'js',
    THREE +
      script(
        'loader, material',
        "const t = loader.load('a.png');\nt.colorSpace = THREE.SRGBColorSpace;\nmaterial.roughnessMap = t;",
      ),
    '0.215861',
    'THREE.NoColorSpace',
  ],
  // On vectors, and where the language converts nothing by itself.
  [
    'snorm-unclamped',
    'wgsl',
    wgsl('p: vec4i', 'let n = vec4f(extractBits(p, 0, 8)) / 127.0;'),
    '-1.00787',
    '/ 127.0, vec4(-1.0))',
  ],
  [
    'snorm-unclamped',
    'glsl',
    es('uniform ivec3 w; out vec3 n;', 'n = vec3(bitfieldExtract(w, 0, 8)) / 127.0;'),
    '-1.00787',
    '/ 127.0, -1.0)',
  ],
  ['snorm-unclamped', 'metal', 'float4 f(char4 c) { return float4(c) / 127.0; }', '-1.00787', '/ 127.0, -1.0)'],
  [
    'snorm-unclamped',
    'c',
    'void f(signed char c) { glColor3f(c / 127.0f, 0, 0); }',
    '-1.00787',
    '#include <math.h>\nvoid f(signed char c) { glColor3f(fmaxf(',
  ],
  [
    'truncated-encode',
    'c',
    '#include <stddef.h>\nvoid f(GLubyte *px, double v) { px[0] = v * 255; glColor3f(0, 0, 0); }',
    'stored as 127',
    '<stddef.h>\n#include <math.h>\nvoid f(GLubyte *px, double v) { px[0] = round(v * 255)',
  ],
  [
    'out-of-range',
    'glsl',
    es('const int G = 102; out uint c;', 'c = packUnorm4x8(vec4(51, G, 0, 255));'),
    '0 to 255',
    'vec4(51.0 / 255.0, float(G) / 255.0, 0, 255.0 / 255.0)',
  ],
  [
    'field-overlap',
    'glsl',
    es('uniform vec2 n; out uint w;', 'w = uint(int(round(n.x * 511.0))) | uint(int(round(n.y * 511.0))) << 10;'),
    'every bit from 10 up',
    '& 1023u)',
  ],
] as const;
