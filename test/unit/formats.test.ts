import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { elementReader } from '@shared/buffers/cpu-decoder';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { groupBy, range } from '@shared/collections';
import { allFormats, allNames, findFormat, parseFormat } from '@shared/formats/catalogue';
import { parseTypedFormat } from '@shared/formats/typed-names';
import { listedNames } from '@shared/formats/gl-internal';
import { printSampled } from '@shared/formats/sampling';
import { webGlUpload } from '@shared/formats/webgl-uploads';
import { FORMATS_DOC, formatsDoc } from '../../scripts/support/formats-doc';
import { fixture, hoverText } from '../support/documents';
import { DRIVER_READINGS, mismatches } from '../support/oracles';

test.each(DRIVER_READINGS)('$format reads as the driver read it', ({ decoding, bytes, rgba, values, tolerance }) => {
  const read = elementReader(decoding);
  expect(bytes.length).toBe(rgba.length * decoding.named.format.bytes);
  const actual = range(rgba.length).flatMap((index) => [...read(bytes, index * decoding.named.format.bytes).values]);
  expect(mismatches(actual, values, tolerance)).toEqual([]);
});

test("every name in the APIs' own headers hovers", async () => {
  const { vulkan, dxgi, webgpu } = fixture('format-names');
  for (const name of [...vulkan, ...dxgi])
    expect(await hoverText('cpp', `format = ‸${name};`)).toContain(`\`${name}\``);
  for (const name of webgpu)
    expect(await hoverText('typescript', `const d = { format: '‸${name}' };`)).toContain(`\`${name}\``);
});

test('a name has one meaning, and every format has a name and whole bytes', () => {
  const clashes = groupBy(allNames(), ({ name }) => name.toLowerCase()).filter((group) =>
    group.some(({ format }) => format.key !== findFormat(group[0].name)?.format.key),
  );
  expect(clashes.map(([{ name }]) => name)).toEqual([]);
  expect(allNames().filter(({ name }) => /\*|undefined/.test(name))).toEqual([]);
  expect(
    allFormats()
      .filter((format) => !Number.isInteger(format.bytes) || listedNames(format).length === 0)
      .map(({ key }) => key),
  ).toEqual([]);
});

// From the bit-order tables of the Vulkan, Direct3D, OpenGL and KTX specifications.
test.each([
  'VK_FORMAT_R5G6B5_UNORM_PACK16 GL_RGB/GL_UNSIGNED_SHORT_5_6_5 DXGI_FORMAT_B5G6R5_UNORM MTLPixelFormatB5G6R5Unorm D3DFMT_R5G6B5',
  'VK_FORMAT_B5G6R5_UNORM_PACK16 GL_RGB/GL_UNSIGNED_SHORT_5_6_5_REV',
  'VK_FORMAT_R4G4B4A4_UNORM_PACK16 GL_RGBA/GL_UNSIGNED_SHORT_4_4_4_4 DXGI_FORMAT_A4B4G4R4_UNORM MTLPixelFormatABGR4Unorm',
  'VK_FORMAT_A4R4G4B4_UNORM_PACK16 GL_BGRA/GL_UNSIGNED_SHORT_4_4_4_4_REV DXGI_FORMAT_B4G4R4A4_UNORM D3DFMT_A4R4G4B4',
  'VK_FORMAT_R5G5B5A1_UNORM_PACK16 GL_RGBA/GL_UNSIGNED_SHORT_5_5_5_1 MTLPixelFormatA1BGR5Unorm',
  'VK_FORMAT_A1R5G5B5_UNORM_PACK16 DXGI_FORMAT_B5G5R5A1_UNORM MTLPixelFormatBGR5A1Unorm D3DFMT_A1R5G5B5',
  'VK_FORMAT_R8G8B8A8_UNORM VK_FORMAT_A8B8G8R8_UNORM_PACK32 D3DFMT_A8B8G8R8 D3DDECLTYPE_UBYTE4N rgba8unorm unorm8x4 rgba8 GL_RGBA8 4',
  'VK_FORMAT_B8G8R8A8_UNORM GL_BGRA/GL_UNSIGNED_BYTE D3DFMT_A8R8G8B8 D3DDECLTYPE_D3DCOLOR unorm8x4-bgra',
  'VK_FORMAT_A2B10G10R10_UNORM_PACK32 DXGI_FORMAT_R10G10B10A2_UNORM MTLPixelFormatRGB10A2Unorm D3DFMT_A2B10G10R10 rgb10_a2',
  'VK_FORMAT_A2B10G10R10_SNORM_PACK32 GL_INT_2_10_10_10_REV MTLVertexFormatInt1010102Normalized snorm10-10-10-2',
  'VK_FORMAT_B10G11R11_UFLOAT_PACK32 GL_RGB/GL_UNSIGNED_INT_10F_11F_11F_REV DXGI_FORMAT_R11G11B10_FLOAT rg11b10ufloat',
  'VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 GL_RGB/GL_UNSIGNED_INT_5_9_9_9_REV DXGI_FORMAT_R9G9B9E5_SHAREDEXP',
  'VK_FORMAT_R16G16_SNORM D3DFMT_V16U16 D3DDECLTYPE_SHORT2N MTLVertexFormatShort2Normalized gl.RG16_SNORM_EXT SNORM16X2',
  'VK_FORMAT_R8_SNORM 5120 GL_BYTE THREE.ByteType',
  'VK_FORMAT_BC3_SRGB_BLOCK DXGI_FORMAT_BC3_UNORM_SRGB bc3-rgba-unorm-srgb GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT',
])('one format: %s', (names) => {
  const keys = names.split(' ').map((name) => findFormat(name)?.format.key);
  expect(keys[0]).toBeDefined();
  expect(keys).toEqual(keys.map(() => keys[0]));
});

test('what a shader samples', () => {
  const names = [
    'GL_LUMINANCE',
    'GL_LUMINANCE_ALPHA',
    'GL_INTENSITY',
    'GL_ALPHA',
    'GL_RG8',
    'D3DFMT_G16R16',
    'D3DDECLTYPE_USHORT2N',
    'D3DFMT_A8',
    'stencil8',
  ];
  expect(names.map((name) => printSampled(parseFormat(name)))).toEqual([
    '(L, L, L, 1)',
    '(L, L, L, A)',
    '(I, I, I, I)',
    '(0, 0, 0, A)',
    '(R, G, 0, 1)',
    '(R, G, 1, 1)',
    '(R, G, 0, 1)',
    '(0, 0, 0, A)',
    '(S, ?, ?, ?)',
  ]);
});

test.each([
  ['unorm16x2', '12345678', [0x1234, 0x5678]],
  ['GL_RGB565', 'f801', [31, 0, 1]],
  ['rgba8unorm', '01020304', [1, 2, 3, 4]],
  ['VK_FORMAT_A8B8G8R8_UNORM_PACK32', '01020304', [4, 3, 2, 1]],
  ['snorm24', 'fffffe', [-2]],
])('big-endian %s', (name, hex, codes) => {
  expect(
    elementReader({ named: parseFormat(name), convention: CONVENTIONS.gl, bigEndian: true })(Buffer.from(hex, 'hex'), 0)
      .codes,
  ).toEqual(codes);
});

// OpenGL ES 3.0 table 3.2.
test.each([
  ['R8_SNORM', 'RED BYTE'],
  ['RG16F', 'RG HALF_FLOAT FLOAT'],
  ['RGB32F', 'RGB FLOAT'],
  ['RGBA16UI', 'RGBA_INTEGER UNSIGNED_SHORT'],
  ['R32I', 'RED_INTEGER INT'],
  ['RGBA8', 'RGBA UNSIGNED_BYTE'],
  ['RGB10_A2UI', 'RGBA_INTEGER UNSIGNED_INT_2_10_10_10_REV'],
  ['RGB9_E5', 'RGB UNSIGNED_INT_5_9_9_9_REV HALF_FLOAT FLOAT'],
  ['DEPTH24_STENCIL8', 'DEPTH_STENCIL UNSIGNED_INT_24_8'],
  ['RGB5', undefined],
])('WebGL uploads %s', (name, expected) => {
  const upload = webGlUpload(parseFormat(`GL_${name}`));
  expect(upload && [upload.format, ...upload.types].join(' ')).toBe(expected);
});

test.each([
  ['unorm33', '1 to 32 bits'],
  ['snorm1', '2 to 32 bits'],
  ['bc1-rgba-unorm', 'compressed'],
  ['constructor', 'unknown format'],
])('%s is refused', (name, message) => {
  expect(() => parseTypedFormat(name)).toThrow(message);
});

test('docs/formats.md is current; `npm run docs` rewrites it', async () => {
  expect(readFileSync(FORMATS_DOC, 'utf8')).toBe(await formatsDoc());
});
