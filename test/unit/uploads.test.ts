// What the bytes of an upload mean. 200 is 0.784314 as it stands, and 0.577580 through the sRGB curve.

import { test } from 'vitest';
import { checkHover, type HoverCase } from '../support/hover-cases';

const script = (body: string) => `export function f(gl: WebGL2RenderingContext, other, i: number, kind) {\n${body}\n}`;
const TEXEL = 'const px = new Uint8Array([‸200, 51, 10, 255]);\n';
const SUB = 'gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, px);';
const BIND = 'gl.bindTexture(gl.TEXTURE_2D, t);\n';
const store = (format: string) => `gl.texStorage2D(gl.TEXTURE_2D, 1, ${format}, 1, 1);\n`;
const image = (format: string, data: string) =>
  `gl.texImage2D(gl.TEXTURE_2D, 0, ${format}, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, ${data});\n`;
const made = (storage: string) => `const t = gl.createTexture();\n${BIND}${storage}`;

const [SRGB, LINEAR, DOUBTED] = [
  ['^srgb8', '0.577580', '!If'],
  ['^unorm8', '0.784314', '!If'],
  ['^If', '0.784314'],
];

test.each<HoverCase>([
  ['typescript', script(TEXEL + store('gl.SRGB8_ALPHA8') + SUB), ...SRGB],
  ['typescript', script(TEXEL + image('gl.SRGB8_ALPHA8', 'null') + SUB), ...SRGB],
  ['typescript', script(TEXEL + store('gl.RGBA8') + SUB), ...LINEAR],
  ['typescript', script(`${made(store('gl.SRGB8_ALPHA8'))}return () => { ${TEXEL}${BIND}${SUB} };`), ...SRGB],
  ['typescript', script(TEXEL + SUB), ...DOUBTED],
  ['typescript', script(TEXEL + image('kind', 'px')), ...DOUBTED],
  [
    'typescript',
    script(`${TEXEL + store('gl.SRGB8_ALPHA8')}gl.bindTexture(gl.TEXTURE_2D, other);\n${SUB}`),
    ...DOUBTED,
  ],
  ['typescript', script(TEXEL + made(store('kind ? gl.SRGB8_ALPHA8 : gl.RGBA8')) + SUB), ...DOUBTED],
  [
    'typescript',
    script(`${TEXEL + made(store('gl.RGBA8'))}if (kind) { ${image('gl.SRGB8_ALPHA8', 'null')} }\n${BIND}${SUB}`),
    ...DOUBTED,
  ],
  ['typescript', script(`const px = new Uint8Array([0, 0, 0, ‸200]);\n${SUB}`), ...LINEAR],
  [
    'c',
    'void f(GLuint t) { GLubyte px[] = { ‸200, 0, 0, 255 }; glTextureStorage2D(t, 1, GL_SRGB8_ALPHA8, 1, 1); glTextureSubImage2D(t, 0, 0, 0, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, px); }',
    ...SRGB,
  ],
  [
    'typescript',
    script(`${TEXEL + made(store('gl.SRGB8_ALPHA8'))}gl.bindTexture(gl.TEXTURE_CUBE_MAP, other);
      gl.texStorage2D(gl.TEXTURE_CUBE_MAP, 1, gl.RGBA8, 1, 1);\n${SUB}`),
    ...SRGB,
  ],
  [
    'typescript',
    script(`const make = () => gl.createTexture();\nconst t = make(), u = make();
      ${TEXEL + BIND + store('gl.RGBA8')}kind(u);\ngl.bindTexture(gl.TEXTURE_2D, u);\n${SUB}`),
    ...DOUBTED,
  ],
  [
    'typescript',
    script(`const px = new Uint8Array([0, 0, 0, ‸200, 0, 0]);\n${image('gl.SRGB8_ALPHA8', 'px, 2')}`),
    '^If',
  ],
  [
    'typescript',
    script(`const px = new Uint8Array([0, 0, 0, ‸200, 0, 0]);\n${image('gl.SRGB8_ALPHA8', 'px.subarray(2)')}`),
    '^If',
  ],
  [
    'typescript',
    script(`const px = new Uint8Array([0, 0, 0, ‸200]);\n${image('gl.SRGB8_ALPHA8', 'px, 0')}`),
    ...LINEAR,
  ],
  [
    'c',
    'void f() { GLubyte px[] = { 0, 0, 0, ‸200, 0, 0 }; glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, px + 2); }',
    '^If',
  ],
  [
    'javascript',
    `import * as THREE from 'three';\n${TEXEL}const t = new THREE.DataTexture(px, 1, 1);\nif (on) t.colorSpace = THREE.SRGBColorSpace;`,
    '^If',
  ],
])('the storage decides in %s: %s', checkHover);

const filled = (writes: string) =>
  script(`const px = new Uint8Array(16);\n${writes}\n${image('gl.SRGB8_ALPHA8', 'px')}`);

test.each<HoverCase>([
  ['typescript', filled('px[0] = 9; px[3] = ‸200;'), ...LINEAR],
  ['typescript', filled('px[i * 4 + 3] = ‸200;'), ...LINEAR],
  ['typescript', filled('px[i * 4 + 2] = ‸200;'), ...SRGB],
  ['typescript', filled('const o = (i * kind + other) << 2; px[o + 3] = ‸200;'), ...LINEAR],
  ['typescript', filled('for (let o = 0; o < 16; o += 4) px[o + 3] = ‸200;'), ...LINEAR],
  ['typescript', filled('for (let o = 3; o < 16; o += 4) px[o] = ‸200;'), ...LINEAR],
  ['typescript', filled('for (let o = 0; o < 12; o += 2) px[o + 3] = ‸200;'), '^If'],
  ['typescript', filled('let o = 0; while (kind()) { o += 3; px[o] = ‸200; }'), '^If'],
  ['typescript', filled('px[(i / 4) * 4] = ‸200;'), '^If'],
  ['typescript', filled('px[i + 3] = ‸200;'), '^If'],
  ['typescript', filled('px.subarray(1)[3] = ‸200;'), '^If'],
])('alpha has no curve in %s: %s', checkHover);
