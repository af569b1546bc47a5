// The engines' and bindings' names for formats.

import { describe, expect, test } from 'vitest';
import { parseLayout } from '@shared/buffers/layout';
import { words } from '@shared/collections';
import { findFormat, parseFormat, usualNameOf } from '@shared/formats/catalogue';
import { parseTypedFormat } from '@shared/formats/typed-names';
import { engineNames, findSpelled, type Spelled, squeezed, VOCABULARIES } from '@shared/formats/engines';
import { fixture } from '../support/documents';
import { checkHover, type HoverCase } from '../support/hover-cases';

interface Listed {
  prefix: string;
  names: string;
  unknown?: string;
  backend?: Record<string, string>;
}

const find = (name: string) => findFormat(name) ?? findSpelled(name);
const formatsOf = (found: Spelled | undefined) => (found && 'choices' in found ? found.choices : [found?.format]);
const keysOf = (name: string) => formatsOf(find(name)).map((format) => format?.key);
const { vocabularies } = fixture('engine-names');

test.each(Object.entries<Listed>(vocabularies))(
  "every name of %s resolves, to what the project's own code picks",
  (_, listed) => {
    const { prefix, names, unknown = '', backend = {} } = listed;
    expect(words(names).filter((name) => !find(prefix + name))).toEqual([]);
    expect(words(unknown).filter((name) => find(prefix + name))).toEqual([]);
    for (const [name, picked] of Object.entries(backend))
      expect(keysOf(prefix + name), name).toContain(findFormat(picked)?.format.key ?? picked);
  },
);

test("SDL's pixel formats have the size and the order that their numbers encode", () => {
  const PACKED_ORDERS = ['', 'XRGB', 'RGBX', 'ARGB', 'RGBA', 'XBGR', 'BGRX', 'ABGR', 'BGRA'];
  const ARRAY_ORDERS = ['', 'RGB', 'RGBA', 'ARGB', 'BGR', 'BGRA', 'ABGR'];
  for (const [name, text] of Object.entries<string>(vocabularies['SDL pixels'].values)) {
    const [value, { fields, bytes }] = [Number(text), parseFormat(`SDL_PIXELFORMAT_${name}`).format];
    const [type, order] = [(value >> 24) & 15, (value >> 20) & 15];
    const upward = fields.map((field) => field.name).join('');
    const expected = type <= 6 ? [...PACKED_ORDERS[order]].reverse().join('') : ARRAY_ORDERS[order];
    expect([name, bytes, upward.replace('X', '')]).toEqual([name, value & 255, expected.replace('X', '')]);
  }
});

test("Unity's uncompressed GraphicsFormat names mean what Vulkan's do", () => {
  const names = words(vocabularies['Unity GraphicsFormat'].names).filter((name) => /^[ABRE]\d/.test(name));
  expect(names.length).toBeGreaterThan(70);
  for (const name of names) expect(keysOf(`GraphicsFormat.${name}`), name).toEqual(keysOf(`vk::Format::${name}`));
});

test('every listed name is found again as it is listed, and so is each choice of an open one', () => {
  for (const spelled of engineNames()) {
    expect(find(spelled.name), spelled.name).toBe(spelled);
    for (const format of formatsOf(spelled)) {
      expect(format?.bytes, spelled.name).toBeGreaterThanOrEqual(1);
      expect(format && findFormat(usualNameOf(format))?.format.key, spelled.name).toBe(format?.key);
    }
  }
});

test('no two names of a vocabulary differ only in case and punctuation', () => {
  for (const { meanings = {} } of VOCABULARIES)
    expect(new Set(Object.keys(meanings).map(squeezed)).size).toBe(Object.keys(meanings).length);
});

test('a layout takes qualified names, and an open name is refused with its choices', () => {
  const { attributes } = parseLayout('normal: wgpu::VertexFormat::Snorm8x4, bgfx::TextureFormat::RG16');
  expect(attributes.map(({ name, named }) => `${name} ${named.format.key}`)).toEqual([
    'normal R8G8B8A8 snorm',
    ' R16G16 unorm',
  ]);
  expect(() => parseTypedFormat('RenderTextureFormat.DefaultHDR')).toThrow(
    /depends on the platform; give one of VK_FORMAT_R16G16B16A16_SFLOAT, /,
  );
});

describe('hovers', () => {
  test.each<HoverCase>([
    ['rust', 'const F: X = wgpu::TextureFormat::‸Rgb10a2Unorm;', '^unorm 10-10-10-2'],
    ['rust', 'use wgpu::VertexFormat as V;\nconst F: X = V::‸Snorm16x2;', '^snorm16x2', '^per vertex'],
    ['rust', 'fn f() { use wgpu::TextureFormat::*; match x { ‸Rg16Snorm => 1, _ => 2 }; }', '^snorm16x2'],
    ['rust', 'use bevy::render::render_resource::*;\nconst F: X = VertexFormat::‸Float32;', '^float32'],
    ['rust', 'const F: X = VertexFormat::‸Float32;'],
    ['rust', 'enum TextureFormat { R8Unorm }\nconst F: X = TextureFormat::‸R8Unorm;'],
    ['rust', 'const F: X = vk::Format::‸A2B10G10R10_SNORM_PACK32;', '^snorm 10-10-10-2'],
    ['rust', 'const F: u32 = glow::‸SRGB8_ALPHA8;', '^GL_SRGB8_ALPHA8'],
    ['rust', 'const F: u32 = glow::‸FLOAT;'],
    ['rust', 'const F: X = ‸DXGI_FORMAT_R16G16_SNORM;', '^snorm16x2'],
    [
      'csharp',
      'using UnityEngine;\nclass A { X f = TextureFormat.‸RG16; }',
      '^unorm8x2',
      'Unity: `GraphicsFormat.R8G8_UNorm`',
      '!bgfx',
    ],
    ['csharp', 'class A { X f = TextureFormat.‸RG16; }'],
    ['csharp', 'using UnityEngine;\nclass A { X f = ‸RG16; }'],
    ['csharp', 'using static UnityEngine.RenderTextureFormat;\nclass A { X f = ‸ARGBHalf; }', '^float16x4'],
    ['csharp', 'class A { X f = RenderTextureFormat.‸Depth; }', '^depends on the platform', 'unorm16', 'float32'],
    ['csharp', 'using Silk.NET.DXGI;\nclass A { X f = Format.‸FormatR8G8Snorm; }', '^DXGI_FORMAT_R8G8_SNORM'],
    [
      'csharp',
      'using Silk.NET.Vulkan;\nclass A { X f = Format.‸R5G6B5UnormPack16; }',
      '^VK_FORMAT_R5G6B5_UNORM_PACK16',
    ],
    ['csharp', 'using Godot;\nclass A { X f = Image.Format.‸Rgbah; }', '^float16x4'],
    ['cpp', 'auto f = RD::‸DATA_FORMAT_R16G16_UNORM;', '^unorm16x2'],
    ['cpp', '#include <bgfx/bgfx.h>\nauto f = TextureFormat::‸RG16;', '^unorm16x2', '!Unity'],
    ['cpp', 'auto f = bgfx::AttribType::‸Int16;', "^depends on the attribute's", 'snorm16', 'sint16'],
    ['cpp', '#include <bgfx/bgfx.h>\nauto f = ‸Int16;'],
    ['cpp', '#include "CoreMinimal.h"\nauto f = ‸PF_G16R16F;', '^float16x2'],
    ['cpp', '#include <Ogre.h>\nauto f = ‸PF_B8G8R8A8;'],
    ['cpp', 'auto f = ‸VK_FORMAT_R8G8_UNORM;', 'WebGPU', '!sokol', '!Unity'],
    ['cpp', '#include "sokol_gfx.h"\nauto f = ‸VK_FORMAT_R8G8_UNORM;', 'sokol: `SG_PIXELFORMAT_RG8`', '!Unity'],
    ['cpp', 'struct V { ‸XMXDECN4 n; };', '^snorm10 + unorm2'],
    ['cpp', 'int ‸XMColor;'],
    ['cpp', 'auto f = ‸DXGI_FORMAT_R16_TYPELESS;', '^depends on the view', 'snorm16', 'float16', 'VK_FORMAT_D16_UNORM'],
    ['c', 'sg_pass_action a = { .colors[0] = { .clear_value = { ‸0.2f, 0, 0, 1 } } };', '^If the target is unorm8'],
    ['c', '#include "raylib.h"\nvoid f() { Draw((Color){ ‸230, 41, 55, 255 }); }', '230/255'],
    ['cpp', '#include "imgui.h"\nauto c = ImColor(‸1.0f, 0.5f, 0.0f);'],
    [
      'typescript',
      "import { Constants } from '@babylonjs/core';\nf(Constants.‸TEXTURETYPE_UNSIGNED_INT);",
      'unorm8',
      'the old name',
    ],
    ['typescript', "import { PIXELFORMAT_RG16F as F } from 'playcanvas';\nf(‸F);", '^float16x2'],
    ['typescript', 'f(‸PIXELFORMAT_RG16F);'],
    ['typescript', "import { RGFormat } from 'three';\nf(‸RGFormat);", "^depends on the texture's type", 'float16x2'],
    ['typescript', "import { HalfFloatType as H } from 'three';\nf(‸H);", '^float16'],
    ['typescript', 'const sizes = { ‸rgba16float: 8 };', '^float16x4'],
    ['typescript', 'const sizes = { ‸float32: 4 };'],
    ['typescript', "const F = { depth: 'depth32float' } as const;\nf(F.‸depth);", '^depth32float'],
    ['typescript', "let format = 'rgba8unorm';\nf(‸format);"],
    ['javascript', 'gl.texImage2D(3553, 0, ‸0x881a, 4, 4, 0, 6408, 5126, p);', '^GL_RGBA16F', 'GL_RGBA/GL_FLOAT'],
    ['javascript', 'gl.vertexAttribPointer(0, 4, ‸5120, true, 0, 0);', '^snorm8x4'],
    ['javascript', 'f(‸32856);'],
  ])('%s: %s', checkHover);
});
