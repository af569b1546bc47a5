import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import { hoverText } from '../support/documents';
import { checkHover, type HoverCase } from '../support/hover-cases';

const PACK_565 =
  'const pack = (r, g, b) => (Math.round(r * 31) << 11) | (Math.round(g * 63) << 5) | Math.round(b * 31);\n';
const UNPACK_565 = 'const unpack = (w) => [(w >> 11) / 31, ((w >> 5) & 63) / 63, (w & 31) / 31];\n';
const named = (source: string, name: string) => source.replace(name, `‸${name}`);

test('a call with constant arguments', async () => {
  expect(await hoverText('typescript', `${PACK_565 + UNPACK_565}‸pack(1, 0.5, 0.2);`)).toMatchInlineSnapshot(`
    "\`pack\` packs **unorm 5-6-5** · \`VK_FORMAT_R5G6B5_UNORM_PACK16\` · **0xFC06** · in memory \`06 FC\`

    \`\`\`text
    word   RRRRRGGG GGGBBBBB  bit 15…0
    memory GGGBBBBB RRRRRGGG  byte 0…1
    \`\`\`

    | value | bits | type | scale | rounds | clamps | worst error | code |
    |:--|:--|:--|--:|:--|:--|--:|--:|
    | \`r\` | 11 to 15 | unorm5 | 31 | to nearest | no | 0.0161 (0.5 steps) | **31** |
    | \`g\` | 5 to 10 | unorm6 | 63 | to nearest | no | 0.00794 (0.5 steps) | **32** |
    | \`b\` | 0 to 4 | unorm5 | 31 | to nearest | no | 0.0161 (0.5 steps) | **6** |

    With \`unpack\`, **every code survives** the round trip.

    Also \`DXGI_FORMAT_B5G6R5_UNORM\`, \`MTLPixelFormatB5G6R5Unorm\`, \`GL_RGB/GL_UNSIGNED_SHORT_5_6_5\`"
  `);
});

describe('a function is known by what it does', () => {
  test.each<HoverCase>([
    ['typescript', named(PACK_565, 'pack'), '^packs unorm 5-6-5', '^VK_FORMAT_R5G6B5_UNORM_PACK16', 'to nearest | no'],
    ['typescript', named(UNPACK_565, 'unpack'), '^unpacks unorm 5-6-5', '^VK_FORMAT_R5G6B5_UNORM_PACK16'],
    ['typescript', `${UNPACK_565}‸unpack(0xfc06);`, '^(1, 0.507937, 0.193548)'],
    ['typescript', 'const ‸f = ({ a, r, g, b }) => [a, r, g, b].map(g);'],
    [
      'typescript',
      'const q = (v) => (v * 15) | 0;\nconst ‸f = ({ a, r, g, b }) => ((q(a) * 16 + q(r)) * 16 + q(g)) * 16 + q(b);',
      '^VK_FORMAT_A4R4G4B4_UNORM_PACK16',
      'down',
    ],
    [
      'cpp',
      `static float sat(float f) { return f < 0.0f ? 0.0f : f > 1.0f ? 1.0f : f; }
       #define BYTE(v) ((uint32_t)(sat(v) * 255.0f + 0.5f))
       struct C { float r, g, b, a; };
       uint32_t ‸pack(const C& c) { uint32_t w = BYTE(c.b); w |= BYTE(c.g) << 8; w |= BYTE(c.r) << 16; w |= BYTE(c.a) << 24; return w; }`,
      '^VK_FORMAT_B8G8R8A8_UNORM',
      '`c.r` | 16 to 23 | unorm8 | 255 | to nearest | yes',
    ],
    [
      'c',
      'unsigned ‸f(float x, float y) { return ((int)(x * 127.0f + 0.5f) & 255) | ((int)(y * 127.0f) & 255) << 8; }',
      '^snorm8x2',
      '1.5 steps',
      'toward zero',
    ],
    [
      'hlsl',
      'uint f(float3 n) { uint3 q = (n * 0.5 + 0.5) * 255.0; return 0xFF000000 | q.x << 16 | q.y << 8 | q.z; }\nuint w = ‸f(float3(0, 1, -1));',
      '^0xFF7FFF00',
      'unorm8 of [-1, 1]',
    ],
    [
      'c',
      'void ‸f(uint16_t t, float *r, float *g, float *b) { *r = (t >> 10 & 31) / 31.f; *g = (t >> 5 & 31) / 31.f; *b = (t & 31) / 31.f; }',
      '^unpacks unorm5x3',
      '-RRRRRGG',
    ],
    [
      'glsl',
      'vec2 ‸f(int w) { return vec2(bitfieldExtract(w, 0, 16), w >> 16) / 32767.0; }',
      '^VK_FORMAT_R16G16_SNORM',
      'code -32768 gives -1.00003',
    ],
    [
      'wgsl',
      'fn f(v: vec2f) -> u32 { let q = vec2u(round(v * 5.0 * 51.0)); return q.x | (q.y << 8u); }\nconst w = ‸f(vec2(0.5, 1));',
      '^0xFF80',
    ],
    [
      'glsl',
      'uint f(vec2 v) { uvec2 q = uvec2(round(v * 255.0)); return q.x | q.y << 8; }\nuint w = ‸f(vec2(0.5, 1));',
      '^0xFF80 or 0xFF7F',
    ],
    [
      'c',
      `static float limit(float v) { if (v < 0.f) return 0.f; else if (v > 1.f) { return 1.f; } else return v; }
       uint16_t ‸f(float x, float y) { if (y < 0) y = 0; else if (y > 1) y = 1; return (uint8_t)(limit(x) * 255.f) | (uint8_t)(y * 255.f + .5f) << 8; }`,
      'down | yes',
      'to nearest | yes',
    ],
    [
      'javascript',
      'function signed(c) { if (c > 511) c -= 1024; return Math.max(c / 511, -1); }\nconst ‸f = (w) => ({ x: signed(w & 1023), y: signed((w >> 10) & 1023) });',
      '^unpacks snorm10x2',
    ],
    [
      'javascript',
      'const f = (r, g, b, id) => Math.round(r * 255) | Math.round(g * 255) << 8 | Math.round(b * 255) << 16 | id << 24;\n‸f(1, 0.5, 0, 7);',
      '^0x070080FF',
      '24 to 31 | uint8',
    ],
    [
      'javascript',
      'function ‸f(out, w) { out[0] = (w & 255) / 255; out[1] = w >>> 8; return out; }',
      '^unpacks unorm8 + uint24',
    ],
    [
      'wgsl',
      'fn f(c: vec2f) -> u32 { let q = vec2u(c * 1023 + 0.5); return insertBits(q.x, q.y, 10, 10); }\nconst w = ‸f(vec2f(1, 0.25));',
      '^0x000403FF',
    ],
    ['javascript', 'const ‸toByte = (v) => Math.round(v * 255);', '^packs unorm8'],
  ])('%s: %s', checkHover);
});

describe('a function that cannot be followed completely gets no claim', () => {
  test.each<HoverCase>([
    ['glsl', 'uint ‸f(vec2 v) { return uint(curve(v.x) * 255.0) | uint(v.y * 255.0) << 8; }'],
    ['glsl', 'uint ‸f(vec2 v) { if (off) return 0u; return uint(v.x * 255.0) | uint(v.y * 255.0) << 8; }'],
    ['glsl', 'uint ‸f(vec2 v) { uint w = 0u; for (int i = 0; i < 2; i++) w = w << 8 | uint(v[i] * 255.0); return w; }'],
    ['glsl', 'uint ‸f(vec2 v) { return uint(v.x * scale) | uint(v.y * 255.0) << 8; }'],
    ['glsl', 'uint ‸f(vec2 v) { return uint(v.x * 255.0) | uint(v.y * 255.0) << 6; }'],
    ['glsl', 'uint ‸f(vec2 v) { return uint(v.x * v.y * 255.0) | uint(v.y * 255.0) << 8; }'],
    [
      'c',
      'unsigned ‸f(float x, float y) {\n#ifdef FLIP\ny = 1 - y;\n#endif\nreturn (unsigned)(x * 255) | (unsigned)(y * 255) << 8; }',
    ],
    ['glsl', 'uint ‸key(uint x, uint y) { return x | y << 16; }'],
    [
      'c',
      'unsigned ‸f(float x, float y) { return ((unsigned)(x * 127.0f) & 255) | ((unsigned)(y * 127.0f) & 255) << 8; }',
    ],
    ['glsl', 'vec2 ‸cell(uint t) { return vec2(t & 31u, t >> 5 & 63u) / vec2(32, 64); }'],
    ['javascript', 'const ‸percent = (v) => Math.round(v * 100);'],
  ])('%s: %s', checkHover);
});

describe('an argument shows its field', () => {
  test.each<HoverCase>([
    ['typescript', `${PACK_565}pack(1, ‸0.25, 0);`, '^as unorm6', '16/63', 'bits 5 to 10'],
    [
      'glsl',
      'uint f(vec2 v) { return uint(v.x * 255.0) | uint(v.y * 255.0) << 8; }\nuint w = f(vec2(0, ‸0.25));',
      'this function | 63',
      'bits 8 to 15',
    ],
  ])('%s: %s', checkHover);
});

describe('a pair', () => {
  const swapped = UNPACK_565.replace('(w >> 11) / 31', '(w & 31) / 31').replace('(w & 31) / 31]', '(w >> 11) / 31]');
  test.each<HoverCase>([
    ['typescript', named(PACK_565, 'pack') + UNPACK_565, 'With `unpack`, every code survives'],
    [
      'typescript',
      named(PACK_565, 'pack') + UNPACK_565 + UNPACK_565.replace('unpack', 'other'),
      '!survives',
      '!survive',
    ],
    [
      'typescript',
      `${named(PACK_565, 'pack') + UNPACK_565 + UNPACK_565.replace('unpack', 'other')}other(pack(r, g, b));`,
      'With `other`',
    ],
    ['typescript', named(PACK_565, 'pack') + swapped, '62 codes do not survive'],
  ])('%s: %s', checkHover);

  test('loses the codes that running the two functions loses', async () => {
    const source =
      'const pack = (x, y) => ((x * 1023) | 0) | (((y * 1023) | 0) << 10);\nconst unpack = (w) => [(w & 1023) * (1 / 1023), ((w >> 10) & 1023) * (1 / 1023)];\n';
    const lost = new Function(
      `${source}return [...Array(1024).keys()].filter((code) => pack(...unpack(code)) !== code);`,
    )();
    expect(lost.length).toBeGreaterThan(0);
    await checkHover(
      'javascript',
      named(source, 'pack'),
      `${2 * lost.length} codes do not survive`,
      `${lost.at(-1)} unpacks to`,
    );
  });
});

test("a pipe in a result's key stays inside its cell", async () => {
  const source = "const ‸f = (w) => ({ 'r|[link](x)': (w & 255) / 255, 'g\\\\|[link](x)': ((w >> 8) & 255) / 255 });";
  const html = await marked.parse((await hoverText('javascript', source, {}, { commandLinks: true })) ?? '');
  expect(html).toContain('<code>r|[link](x)</code>');
  expect(html).not.toContain('<a');
});
