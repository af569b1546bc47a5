import { describe, expect, test } from 'vitest';
import { hoverText } from '../support/documents';
import { CONTEXT_CASES } from '../support/context-cases';
import { checkHover, type HoverCase } from '../support/hover-cases';

test('a value in a pack call', async () => {
  expect(await hoverText('wgsl', 'let w = pack4x8snorm(vec4f(-‸0.5, 0, 1, 0.25));')).toMatchInlineSnapshot(`
    "**-0.5** as snorm8, from \`pack4x8snorm\`

    | convention | code | decodes to | error | steps |
    |:--|--:|--:|--:|--:|
    | **WebGPU** | **-63** \`0xC1\` | -63/127 = -0.496063 | +3.94e-3 | +0.50 |
    | D3D, GL 4.2+, Vulkan, Metal | **-64** \`0xC0\` | -64/127 = -0.503937 | -3.94e-3 | -0.50 |
    | GL ≤ 4.1, ES 2 | **-64** \`0xC0\` | -127/255 = -0.498039 | +1.96e-3 | +0.25 |

    An exact tie: WebGPU rounds upward."
  `);
});

test('a format name', async () => {
  expect(await hoverText('cpp', 'f = ‸DXGI_FORMAT_B5G6R5_UNORM;')).toMatchInlineSnapshot(`
    "**\`DXGI_FORMAT_B5G6R5_UNORM\`** · unorm 5-6-5 · 2 bytes per texel · samples as (R, G, B, 1)

    \`\`\`text
    word   RRRRRGGG GGGBBBBB  bit 15…0
    memory GGGBBBBB RRRRRGGG  byte 0…1
    \`\`\`

    Decode: RB \`c/31\`, G \`c/63\` · 0 and 1 exact

    Vulkan: \`VK_FORMAT_R5G6B5_UNORM_PACK16\`  
    D3D9: \`D3DFMT_R5G6B5\`  
    Metal: \`MTLPixelFormatB5G6R5Unorm\`  
    GL internal: \`GL_RGB565\`  
    GL pixels: \`GL_RGB/GL_UNSIGNED_SHORT_5_6_5\`

    | channel | type | range | step | worst error |
    |:--|:--|:--|--:|--:|
    | R, B | unorm5 | 0 to 1 | 1/31 | 1.61e-2 |
    | G | unorm6 | 0 to 1 | 1/63 | 7.94e-3 |"
  `);
});

describe.each(Object.entries(CONTEXT_CASES))('%s', (_, cases) => {
  test.each(cases)('%s: %s', checkHover);
});

const PACKED = (value: string) => `glm::packSnorm4x8(glm::vec4(${value}));`;

test.each<HoverCase>([
  [
    'cpp',
    'namespace fast { int round(float x) { return (int)x; } }\nuint32_t ‸pack(float a, float b) { return fast::round(a * 255.f) | fast::round(b * 255.f) << 8; }',
    'down',
  ],
  [
    'cpp',
    `namespace m { float clamp(float lo, float hi, float v) { return v < lo ? lo : v; } }\nconst float K = m::clamp(0.f, 0.1f, 0.25f);\nauto w = ${PACKED('‸K')}`,
  ],
  ['cpp', `const float K = m::clamp(0.f, 0.1f, 0.25f);\nauto w = ${PACKED('‸K')}`],
  ['cpp', `const float K = bx::round(-0.5f * 127.0f) / 127.0f;\nauto w = ${PACKED('‸K')}`],
  ['cpp', `const float K = bx::round(-0.4f * 127.0f) / 127.0f;\nauto w = ${PACKED('‸K')}`, '-51'],
  ['cpp', `const float K = std::round(-0.5f * 127.0f) / 127.0f;\nauto w = ${PACKED('‸K')}`, '-64'],
])("a function in a namespace is the library's only if the namespace is: %s %s", checkHover);

test.each<HoverCase>([
  ['cpp', '#include <bgfx/bgfx.h>\nvoid f() { bgfx::setViewClear(0, flags, ‸1, 0, 1, 2, 3); }'],
  ['cpp', '#include <bgfx/bgfx.h>\nvoid f() { bgfx::setViewClear(0, flags, ‸0x336699ff, 1.0f, 0); }', '0.2'],
])("only one overload of bgfx's setViewClear takes a colour: %s %s", checkHover);
