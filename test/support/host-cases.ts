// Rust and C# that `npm run toolchains` gives to the compilers, and the unit tests to NormLens.

import { createHash } from 'node:crypto';
import { CONVENTIONS, type ConventionId } from '@shared/codecs/conventions';
import { parseFormat } from '@shared/formats/catalogue';
import { generateFunctions } from '@shared/generate/functions';
import { TARGETS } from '@shared/generate/targets';

export const HOSTS = ['rust', 'csharp'] as const;
export type Host = (typeof HOSTS)[number];

/** What makes some functions a file that uses a graphics API. */
export function inFile(host: Host) {
  return host === 'rust'
    ? { ending: 'rs', before: 'use wgpu::Device;\n', after: '\n' }
    : { ending: 'cs', before: 'using System;\nusing UnityEngine;\nclass P {\n', after: '\n}\n' };
}

const lines = (text: string) => text.trim().split(/\s*\n\s*/);

export const ARITHMETIC = {
  rust: {
    declarations: `use std::mem::size_of;
      const BITS: u32 = 10; const STEP: f32 = 1.0 / 255.0;
      #[repr(C)] struct Vertex { flag: u8, position: [f32; 3], uv: [u16; 3] }
      fn pack(r: f32, g: f32, b: f32) -> u16 {
        let q = |v: f32, max: f32| (v.clamp(0.0, 1.0) * max).round() as u16;
        q(r, 31.0) << 11 | q(g, 63.0) << 5 | q(b, 31.0)
      }
      fn bytes(x: f32, y: f32) -> u32 { (x * 255.0) as u8 as u32 | ((y * 255.0) as u8 as u32) << 8 }
      fn normal(v: [f32; 2]) -> u32 {
        let mut word = ((v[0] * 511.0).round() as i32 & 0x3FF) as u32;
        word |= (((v[1] * 511.0).round() as i32 & 0x3FF) as u32) << BITS;
        return word;
      }`,
    expressions: lines(`
      300.7 as u8
      -3.5_f32 as u8
      -200.0 as i8
      (0.5 * 255.0) as u8
      1e10 as i32
      5e9_f32 as u32
      300_u32 as u8
      200_u8 as i8
      -1_i32 as u16
      (2.5_f32).round()
      (-2.5_f64).round()
      2.5_f32.round_ties_even()
      0.3_f32.clamp(0.0, 1.0) * 255.0
      f32::from(51_u8) / 255.0
      51.0 * STEP
      010 + 0o10 + 0b1_0 + 0xF_Fu8 as i32
      -7 / 2
      (1 << BITS) - 1
      (0x3FF_u16 as i16) << 6 >> 6
      0xF0_u8 << 2
      u16::MAX as f32 / i8::MAX as f32
      size_of::<Vertex>()
      size_of::<[f32; 3]>()
      std::mem::offset_of!(Vertex, uv)
      pack(0.5, 0.5, 2.0)
      bytes(1.5, -0.5)
      bytes(0.5, 0.999)
      normal([-0.5, 1.0])`),
  },
  csharp: {
    declarations: `const int Bits = 10; static readonly float Step = 1f / 255;
      struct Vertex { byte flag; float x, y, z; ushort u; }
      static uint Pack(float r, float g) => (uint)Math.Round(r * 31f) << 6 | (uint)Math.Round(g * 63f);
      static int Away(float x, float y) {
        int low = (int)Math.Round(Math.Min(Math.Max(x, 0f), 1f) * 15, MidpointRounding.AwayFromZero);
        return low | Convert.ToByte(y * 255f) << 4;
      }`,
    expressions: lines(`
      Math.Round(2.5)
      Math.Round(3.5f)
      Math.Round(-0.5) + 1
      Math.Round(2.5, MidpointRounding.AwayFromZero)
      Math.Round(2.5, MidpointRounding.ToEven)
      Convert.ToByte(126.5f)
      Convert.ToInt32(-1.5)
      (byte)(0.5f * 255)
      unchecked((byte)300)
      unchecked((sbyte)200)
      (byte)240 << 2
      010 + 0xF_F + 0b10
      -7 / 2
      51 / 255d
      51 * P.Step
      3000000000 >> 4
      (1 << Bits) - 1
      ushort.MaxValue / (double)sbyte.MaxValue
      Math.Ceiling(2.1) + Math.Truncate(-2.7)
      sizeof(Vertex)
      5 * sizeof(float)
      Pack(0.5f, 0.5f)
      Pack(0.25f, 1f)
      Away(0.3f, 0.3f)`),
  },
};

/** The rule, the language, a function with the fault, and a part of the text after the preferred fix. */
export const HOST_FAULTS: [string, Host, string, string][] = [
  [
    'missing-sign-extension',
    'rust',
    'fn f(w: u32) -> f32 {\n(w & 0x3FF) as f32 / 511.0\n}',
    'as i32 ^ 512) - 512) as f32 / 511.0).max(-1.0)',
  ],
  ['snorm-unclamped', 'rust', 'fn f(c: i8) -> f32 {\nc as f32 / 127.0\n}', '(c as f32 / 127.0).max(-1.0)'],
  [
    'scale-off-by-one',
    'rust',
    'fn f(w: u32) -> [f32; 3] {\n[(w & 255) as f32 / 256.0, (w >> 8 & 255) as f32 / 255.0, (w >> 16 & 255) as f32 / 255.0]\n}',
    '(w & 255) as f32 / 255.0',
  ],
  [
    'field-scale',
    'rust',
    'fn f(w: u16) -> [f32; 3] {\n[(w >> 11) as f32 / 32., (w >> 5 & 63) as f32 / 64., (w & 31) as f32 / 32.]\n}',
    '/ 63.0',
  ],
  [
    'field-overlap',
    'rust',
    'fn f(w: u32) -> [f32; 2] {\n[w as f32 / 65535.0, (w >> 16) as f32 / 65535.0]\n}',
    '(w & 65535) as f32',
  ],
  [
    'field-overlap',
    'rust',
    'fn f(x: f32, y: f32) -> i32 {\n(x * 511.0) as i32 | ((y * 511.0) as i32) << 10\n}',
    'as i32 & 1023)',
  ],
  ['integer-division', 'rust', 'fn f(w: u16) -> u16 {\n(w & 31) / 31 * 255\n}', '* 255 / 31'],
  ['missing-sign-extension', 'csharp', 'static float F(uint w) {\nreturn (w & 0x3FF) / 511f;\n}', 'System.Math.Max('],
  ['snorm-unclamped', 'csharp', 'static float F(short c) {\nreturn c / 32767f;\n}', 'Math.Max(c / 32767f, -1.0f)'],
  ['integer-division', 'csharp', 'static float F(byte c) {\nreturn c / 255;\n}', 'c / 255.0f'],
  ['scale-off-by-one', 'csharp', 'static byte F(double a) {\nreturn (byte)(Math.Abs(Math.Sin(a)) * 256);\n}', '* 255)'],
];

const GENERATED: [string, ConventionId][] = [
  ['unorm8', 'd3d'],
  ['unorm16', 'gl'],
  ['snorm8x4', 'webgpu'],
  ['snorm8', 'gl-legacy'],
  ['snorm16x4', 'metal'],
  ['TextureFormat.RGBA4444', 'gl'],
  ['snorm10-10-10-2', 'vulkan'],
  ['bgra8unorm-srgb', 'gl'],
  ['D3DFMT_D24X8', 'd3d'],
];

export function generatedFor(host: Host) {
  return GENERATED.map(([name, id]) => {
    const [named, convention] = [parseFormat(name), CONVENTIONS[id]];
    return { named, convention, ...generateFunctions(named, convention, TARGETS[host]) };
  });
}

export function digestOf(host: Host) {
  return createHash('sha256')
    .update(
      generatedFor(host)
        .map(({ source }) => source)
        .join(),
    )
    .digest('hex');
}

const vectorOf = (type: string, cast: (name: string) => string) => `${type}(${['x', 'y', 'z'].map(cast).join(', ')})`;

/** Whole files in which a vector is not clamped, each with a part of the text after its fix, or with none where no fix is sure. */
export const VECTOR_FAULTS: [ending: string, source: string, fixed: string | undefined][] = [
  [
    'cpp',
    '#include <glm/glm.hpp>\nglm::vec3 f(glm::i8vec3 c) { return glm::vec3(c) / 127.0f; }',
    'glm::max(glm::vec3(c) / 127.0f, -1.0f)',
  ],
  [
    'cs',
    `using System.Numerics;\nusing OpenTK;\nclass A { Vector3 F(sbyte x, sbyte y, sbyte z) { return ${vectorOf('new Vector3', String)} / 127f; } }`,
    'Vector3.Max(new Vector3(x, y, z) / 127f, new Vector3(-1f, -1f, -1f))',
  ],
  [
    'cs',
    `using Godot;\nclass A { Vector3 F(sbyte x, sbyte y, sbyte z) { return ${vectorOf('new Vector3', String)} / 127f; } }`,
    undefined,
  ],
  [
    'rs',
    `use glam::Vec3;\nuse wgpu;\npub fn f(x: i8, y: i8, z: i8) -> Vec3 { ${vectorOf('Vec3::new', (name) => `${name} as f32`)} / 127.0 }`,
    '/ 127.0).max(Vec3::splat(-1.0))',
  ],
];
