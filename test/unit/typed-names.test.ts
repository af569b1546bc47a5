import { expect, test } from 'vitest';
import { parseStorage } from '@shared/buffers/view';
import { encodeResults } from '@shared/conversions/result-rows';
import { findFormat } from '@shared/formats/catalogue';
import { nearestIn } from '@shared/formats/nearest';
import { findTypedFormat, nearestNames, parseTypedFormat } from '@shared/formats/typed-names';
import { readSettings } from '@shared/settings';

test.each([
  ['RGB565', 'GL_RGB565'],
  ['rgba4', 'GL_RGBA4'],
  ['RGBA4444', 'GL_RGBA4'],
  ['RGB8', 'GL_RGB8'],
  ['RGB9E5', 'GL_RGB9_E5'],
  ['R8G8B8A8_UNORM', 'VK_FORMAT_R8G8B8A8_UNORM'],
  ['UNSIGNED_SHORT_5_6_5', 'GL_UNSIGNED_SHORT_5_6_5'],
  ['BC1', 'VK_FORMAT_BC1_RGBA_UNORM_BLOCK'],
  ['BC7_SRGB', 'VK_FORMAT_BC7_SRGB_BLOCK'],
  ['ASTC 6x6', 'VK_FORMAT_ASTC_6x6_UNORM_BLOCK'],
  ['DXT1', 'D3DFMT_DXT1'],
  ['half', 'float16'],
  ['half4', 'float16x4'],
  ['float3', 'float32x3'],
  ['0x881A', 'GL_RGBA16F'],
  ['34842', 'GL_RGBA16F'],
  ['R5G6B5', undefined],
  ['B5G6R5_UNORM', undefined],
  ['RGBA8888', undefined],
  ['byte', undefined],
  ['', undefined],
])('%j is taken for %s', (typed, name) => {
  expect(findTypedFormat(typed)?.name).toBe(name);
});

test.each([
  ['R5G6B5', ['D3DFMT_R5G6B5', 'VK_FORMAT_R5G6B5_UNORM_PACK16']],
  ['unrom8', ['unorm8']],
  ['rgba8unrom', ['rgba8unorm']],
  ['DXGI_FORMAT_R8G8B8A8_UNROM', ['DXGI_FORMAT_R8G8B8A8_UNORM']],
  ['RGBA8888', ['GL_RGBA8']],
  ['banana', []],
])('the names nearest to %s', (typed, names) => {
  expect(nearestNames(typed, 4).map(({ name }) => name)).toEqual(names.length > 0 ? expect.arrayContaining(names) : []);
});

test('every place that asks for a format takes a short name, and says which it took', () => {
  expect(encodeResults('1 0 0 as RGB565', [])).toMatchObject({
    rows: [{ format: 'GL_RGB565', result: '0xF800' }],
    notes: ['"RGB565" was taken for GL_RGB565'],
  });
  expect(encodeResults('0.5 half', []).rows[0]).toMatchObject({ format: 'float16', result: '0x3800' });
  expect(parseStorage('DXT5')).toMatchObject({ format: { key: 'BC3 unorm' } });
  expect(parseStorage('at: float3, uv: half2')).toMatchObject({ bytes: 16 });
  expect(readSettings({ 'hover.formats': ['half'] }).settings['hover.formats']).toEqual(['float16']);
  expect(() => parseTypedFormat('R5G6B5')).toThrow('the nearest names are D3DFMT_R5G6B5');
});

test.each([
  ['VK_FORMAT_D24_UNORM_S8_UINT', 'webgpu', 'depth24plus-stencil8'],
  ['VK_FORMAT_R5G6B5_UNORM_PACK16', 'webgpu', 'rgba8unorm'],
  ['VK_FORMAT_R8G8B8_SRGB', 'dxgi', 'DXGI_FORMAT_R8G8B8A8_UNORM_SRGB'],
  ['VK_FORMAT_R16G16B16_SFLOAT', 'metal', 'MTLPixelFormatRGBA16Float'],
  ['VK_FORMAT_B5G6R5_UNORM_PACK16', 'dxgi', 'DXGI_FORMAT_B5G6R5_UNORM'],
  ['VK_FORMAT_ASTC_4x4_UNORM_BLOCK', 'dxgi', undefined],
] as const)('the nearest to %s in %s', (name, api, nearest) => {
  const { format } = findFormat(name) ?? expect.unreachable();
  expect(nearestIn(api, format)?.named.name).toBe(nearest);
});
