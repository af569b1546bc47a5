// A damaged asset either opens or is refused with one line.

import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { expect, test } from 'vitest';
import { contentsOf } from '@shared/assets';
import { viewOf } from '@shared/buffers/view';
import { range } from '@shared/collections';
import { InputError } from '@shared/input-error';
import { bytesOf, ddsFile, glbFile, ktx1File, ktx2File, partsOf, pngFile } from '../support/assets';
import { fixture } from '../support/documents';
import { runs } from '../support/properties';
import { seededBytes } from '../support/random-bytes';

function refusal(error: unknown) {
  if (!(error instanceof InputError)) throw error;
  expect(error.message).not.toMatch(/\n|undefined|NaN/);
  return undefined;
}

/** Large parts are left alone, to stay quick. */
async function readSome(file: Uint8Array) {
  const parts = (await partsOf(file).catch(refusal)) ?? [];
  for (const part of [...parts.slice(0, 3), ...parts.slice(-2)].filter(
    ({ info }) => info.problem || info.byteLength < 1e6,
  )) {
    const contents = await contentsOf(part).catch(refusal);
    if (!contents) continue;
    const view = viewOf(contents.bytes, contents.arrangement);
    expect([view.count, view.notes, view.surfaces[0].elementAt(view.count - 1).values.length]).toEqual([
      part.info.count,
      [],
      4,
    ]);
  }
}

const levels = [seededBytes(64), seededBytes(16)];
const rows = range(5).map((y) => range(5).map((x) => [(x + y) % 3]));
const rawZstd = (level: Uint8Array) =>
  bytesOf([0x28, 0xb5, 0x2f, 0xfd, 0x20, level.length, (level.length << 3) | 1, level.length >> 5, 0], level);
const SEEDS = {
  'KTX 2': readFileSync('examples/ball.ktx2'),
  'KTX 2 with zlib': ktx2File({ vkFormat: 37, width: 4, height: 4, levels, scheme: 3, compress: deflateSync }),
  'KTX 2 with zstd': ktx2File({ vkFormat: 157, width: 8, height: 8, levels, scheme: 2, compress: rawZstd }),
  'KTX 1': ktx1File({ gl: [0x1401, 0x1908, 0x8058], width: 4, height: 4, levels: levels.map((level) => [level]) }),
  'DDS with masks': ddsFile({
    width: 4,
    height: 4,
    levels: 2,
    masks: [0x41, 16, 0xf00, 0xf0, 0xf, 0xf000],
    data: seededBytes(40),
  }),
  'DDS with DX10': ddsFile({ width: 4, height: 4, dx10: [98, 3, 4, 1], data: seededBytes(96) }),
  PNG: pngFile({ rows, depth: 2, colourType: 3, isInterlaced: true, chunks: { PLTE: range(9), tRNS: [1] } }),
  NumPy: Buffer.from(fixture('npy').arrays[4].file, 'base64'),
  GLB: readFileSync('examples/torus.glb'),
};

const edit = fc.tuple(fc.nat(220), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 6, 255)));

test.each(Object.entries(SEEDS))('%s with changed bytes, or cut', (_, seed) =>
  fc.assert(
    fc.asyncProperty(fc.array(edit, { maxLength: 3 }), fc.option(fc.nat(seed.length), { freq: 2 }), (edits, cut) => {
      const file = Uint8Array.from(seed.subarray(0, cut ?? undefined));
      for (const [place, byte] of edits) file[place] = byte;
      return readSome(file);
    }),
    runs(150),
  ),
);

test('glTF with any field changed', async () => {
  await MeshoptEncoder.ready;
  const stream = MeshoptEncoder.encodeGltfBuffer(seededBytes(32), 4, 8, 'ATTRIBUTES');
  const sparse = {
    count: 1,
    indices: { bufferView: 1, componentType: 5121 },
    values: { bufferView: 1, byteOffset: 1 },
  };
  const meshopt = {
    buffer: 0,
    byteLength: stream.length,
    byteStride: 8,
    count: 4,
    mode: 'ATTRIBUTES',
    filter: 'OCTAHEDRAL',
  };
  const json = JSON.stringify({
    meshes: [{ name: 'a', primitives: [{ attributes: { NORMAL: 0 }, indices: 1, targets: [{ NORMAL: 0 }] }] }],
    accessors: [
      { bufferView: 0, byteOffset: 0, componentType: 5122, normalized: true, type: 'VEC3', count: 4 },
      { componentType: 5121, type: 'MAT2', count: 3, sparse },
    ],
    bufferViews: [{ byteStride: 8, extensions: { EXT_meshopt_compression: meshopt } }, { byteLength: 12 }],
    images: [{ bufferView: 2 }, { uri: 'data:;base64,AAAA' }],
  });
  const anything = fc.oneof(
    fc.nat(9),
    fc.constantFrom(-1, 0.5, 2 ** 32, 1e300, null, [], {}, true, '', 'MAT3', '__proto__', 5126),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(55), anything), { maxLength: 3 }), (edits) => {
      let position = 0;
      const changes = new Map<number, unknown>(edits);
      const changed = JSON.parse(json, (key, value) =>
        key && changes.has(position++) ? changes.get(position - 1) : value,
      );
      return readSome(glbFile(changed, [stream, new Uint8Array(12), SEEDS.PNG]));
    }),
    runs(400),
  );
});
