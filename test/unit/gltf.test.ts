import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, test, vi } from 'vitest';
import { meshOptions, smallestOption } from '@shared/assets/gltf/quantization';
import { identify } from '@shared/assets/identify';
import { Unpacker } from '@shared/assets/unpack/unpacker';
import { parseStorage, viewOf } from '@shared/buffers/view';
import { finish } from '@shared/work';
import { bytesOf, glbFile, gltfFile, partsOf, pngFile, readPart } from '../support/assets';

const BYTE = { bufferView: 0, componentType: 5121, type: 'SCALAR', count: 2 };

test('interleaved and normalized accessors', async () => {
  const accessors = [
    { bufferView: 0, componentType: 5120, normalized: true, type: 'VEC2', count: 2 },
    { bufferView: 0, byteOffset: 2, componentType: 5123, type: 'SCALAR', count: 2 },
  ];
  const file = glbFile({ accessors, bufferViews: [{ byteStride: 4 }] }, [bytesOf([0x80, 127, 1, 1, 0, 1, 2, 0])]);
  expect((await readPart(file)).all('values')).toEqual([
    [-1, 1, 0, 1],
    [0, 1 / 127, 0, 1],
  ]);
  expect((await readPart(file, { accessor: 1 })).all('codes')).toEqual([[257], [2]]);
});

test('a matrix is one attribute for each column, and columns are padded to 4 bytes', async () => {
  const file = glbFile({ accessors: [{ ...BYTE, type: 'MAT2' }] }, [
    bytesOf([1, 2, 0, 0, 3, 4, 0, 0, 5, 6, 0, 0, 7, 8]),
  ]);
  const { all } = await readPart(file);
  expect([all('codes', 0), all('codes', 1)]).toEqual([
    [
      [1, 2],
      [5, 6],
    ],
    [
      [3, 4],
      [7, 8],
    ],
  ]);
});

test('sparse accessors, with and without a buffer view', async () => {
  const sparse = {
    count: 1,
    indices: { bufferView: 1, componentType: 5123 },
    values: { bufferView: 1, byteOffset: 2 },
  };
  const accessors = [
    { ...BYTE, sparse },
    { ...BYTE, bufferView: undefined, sparse },
    { ...BYTE, count: 1, sparse },
  ];
  const file = glbFile({ accessors, bufferViews: [{ byteStride: 4 }] }, [bytesOf([5, 0, 0, 0, 6]), bytesOf([1, 0, 9])]);
  expect((await readPart(file)).all('codes')).toEqual([[5], [9]]);
  expect((await readPart(file, { accessor: 1 })).all('codes')).toEqual([[0], [9]]);
  await expect(readPart(file, { accessor: 2 })).rejects.toThrow(
    'accessor 2: a sparse index is 1, and the last element is 0',
  );
});

test.each(['EXT', 'KHR'])('%s_meshopt_compression is preferred to its fallback', async (prefix) => {
  await MeshoptEncoder.ready;
  const stream = MeshoptEncoder.encodeGltfBuffer(bytesOf([1, 2, 3, 4, 5, 6, 7, 8]), 2, 4, 'ATTRIBUTES');
  const fileWith = (fields: object) => {
    const meshopt = { buffer: 0, byteLength: stream.length, byteStride: 4, count: 2, mode: 'ATTRIBUTES', ...fields };
    const bufferViews = [{ buffer: 1, byteLength: 8, extensions: { [`${prefix}_meshopt_compression`]: meshopt } }];
    return glbFile({ accessors: [{ ...BYTE, type: 'VEC4' }], bufferViews }, [stream]);
  };
  expect((await readPart(fileWith({}))).all('codes').flat()).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  await expect(readPart(fileWith({ byteLength: 9 }))).rejects.toThrow('its meshopt data is corrupt');
  await expect(readPart(fileWith({ byteStride: 6 }))).rejects.toThrow('do not go together');
  await expect(readPart(fileWith({ count: 2 ** 30 }))).rejects.toThrow('more than the limit of 256 MiB');
});

describe('a URI', () => {
  const read = (uri: string) =>
    readPart(
      gltfFile({ accessors: [BYTE], bufferViews: [{ buffer: 0, byteLength: 2 }], buffers: [{ uri }] }),
      {},
      { 'a b/c.bin': bytesOf([1, 2]) },
    );

  test.each(['data:application/octet-stream;base64,AQI=', 'a%20b/c.bin', './x/../a b\\c.bin'])(
    '%s is followed',
    async (uri) => {
      expect((await read(uri)).all('codes')).toEqual([[1], [2]]);
    },
  );

  test.each([
    'https://example.invalid/c.bin',
    '//example.invalid/c.bin',
    'file:///c.bin',
    '/c.bin',
    '%2Fc.bin',
    'C:\\c.bin',
    '\\\\host\\c.bin',
  ])('%s is not', (uri) => expect(read(uri)).rejects.toThrow('is not a relative path'));

  test('names a missing file', () =>
    expect(read('d.bin')).rejects.toThrow('cannot read "d.bin": there is no such file'));
});

test('parts are listed by mesh and semantic, and a bad one costs only itself', async () => {
  const draco = {
    attributes: { POSITION: 1 },
    extensions: { KHR_draco_mesh_compression: { attributes: { POSITION: 0 } } },
  };
  const file = glbFile(
    {
      meshes: [{ name: 'a\x1b[2J\nb', primitives: [{ attributes: { COLOR_0: 0 } }, draco] }],
      accessors: [BYTE, { ...BYTE, bufferView: undefined }, { ...BYTE, count: 3 }, { ...BYTE, type: 'VEC5' }],
      images: [{ bufferView: 1 }, { bufferView: 2, name: 'photo' }],
    },
    [bytesOf([1, 2]), pngFile({ rows: [[[51]]], depth: 8, colourType: 0 }), bytesOf('\xff\xd8\xff\xe0')],
  );
  expect((await partsOf(file)).map(({ info }) => [info.group, info.label, info.problem])).toEqual([
    ['Mesh 0: a [2J b', 'primitive 0, COLOR_0', undefined],
    ['Mesh 0: a [2J b', 'primitive 1, POSITION', 'it is compressed with Draco, which NormLens does not decode'],
    ['Other accessors', '', 'its 3 bytes at offset 0 pass the end of bufferViews[0], which has 2 bytes'],
    ['Other accessors', '', 'accessors[3].type cannot be "VEC5"'],
    ['Images', '', undefined],
    ['Images', 'photo', 'it is JPEG, which NormLens does not decode'],
  ]);
  expect((await readPart(file, { image: 0 })).all('values')).toEqual([[0.2, 0.2, 0.2, 1]]);
  expect((await readPart(file.subarray(0, -10))).all('codes')).toEqual([[1], [2]]);
});

test('JSON is glTF by its content, in any encoding', async () => {
  const text = gltfFile({ accessors: [{ ...BYTE, bufferView: undefined }] }).toString();
  for (const file of [Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(await partsOf(file)).toHaveLength(1);
  expect(identify(Buffer.from('{"type":"Buffer","data":[1,2]}'))).toBeUndefined();
  await expect(partsOf(Buffer.from(text.slice(0, -3)))).rejects.toThrow('its JSON is not valid');
  await expect(partsOf(Buffer.from(text.replace('2.0', '1.0')))).rejects.toThrow('it is glTF "1.0"');
});

describe('the smallest format', () => {
  const smallest = (
    tolerance: number,
    ...attributes: [semantic: string, format: string, values: ArrayBufferView][]
  ) => {
    const mesh = attributes.map(([semantic, format, values]) => ({
      use: { mesh: 0, semantic, isMorphTarget: false },
      surface: viewOf(bytesOf(values), { storage: parseStorage(format) }).surfaces[0],
    }));
    return finish(meshOptions(mesh)).map((options) => smallestOption(options, tolerance));
  };

  test('depends on the tolerance, and pads a vertex to 4 bytes', () => {
    const normal = Float32Array.of(0.6, -0.8, 0);
    expect(smallest(0.01, ['NORMAL', 'float32x3', normal])).toEqual([
      { format: 'snorm8x3', bytes: 4, error: expect.closeTo(102 / 127 - 0.8, 6), needs: 'extension' },
    ]);
    expect(smallest(0.001, ['NORMAL', 'float32x3', normal])[0]).toMatchObject({ format: 'snorm16x3', bytes: 8 });
    expect(smallest(0, ['NORMAL', 'float32x3', normal])[0]).toMatchObject({ format: 'float32x3', bytes: 12 });
    expect(smallest(0.1, ['TEXCOORD_1', 'float32x2', Float32Array.of(0.3, 1)])[0]).toMatchObject({
      format: 'unorm16x2',
      needs: 'core',
    });
  });

  test("fits a mesh's positions with one scale", () => {
    const [near, far] = smallest(
      1,
      ['POSITION', 'float32x3', Float32Array.of(0, 0, 0, 0, 5.5, 0)],
      ['POSITION', 'float32x3', Float32Array.of(510, 0, 0)],
    );
    expect([near, far]).toMatchObject([
      { format: 'unorm8x3', needs: 'fitted', error: expect.closeTo(0.5, 6) },
      { error: 0 },
    ]);
  });

  test('fits UVs into a core type, with the texture transform', () => {
    expect(smallest(1e-3, ['TEXCOORD_0', 'float32x2', Float32Array.of(0, 0, 4, 1.3, 2.7, 4)])).toMatchObject([
      { format: 'unorm16x2', needs: 'transformed' },
    ]);
  });

  test('keeps indices exact, and clear of the restart value', () => {
    const formats = [254, 255, 65535].map(
      (last) => smallest(1e9, ['indices', 'uint32', Uint32Array.of(0, last)])[0].format,
    );
    expect(formats).toEqual(['uint8', 'uint16', 'uint32']);
  });
});

test('a worker that overruns its time is stopped, and the next job gets a new one', async () => {
  vi.useFakeTimers();
  const events: string[] = [];
  const unpacker = new Unpacker((onAnswer) => ({
    postMessage: ({ size, bytes }) => size === 1 && onAnswer({ bytes }),
    terminate: () => events.push('stopped'),
  }));
  const [stuck, next] = [2, 1].map((size) =>
    unpacker.unpack({ scheme: 'zstd', size, bytes: Uint8Array.of(7) }).catch(String),
  );
  await vi.runAllTimersAsync().finally(() => vi.useRealTimers());
  expect([await stuck, await next, events]).toEqual([
    expect.stringContaining('stopped after 5 seconds'),
    Uint8Array.of(7),
    ['stopped'],
  ]);
});

test('the jobs that wait when a file is closed start no worker', async () => {
  const events: string[] = [];
  const unpacker = new Unpacker(
    () => (events.push('started'), { postMessage: () => unpacker.dispose(), terminate: () => events.push('stopped') }),
  );
  const jobs = [1, 2].map((size) => unpacker.unpack({ scheme: 'zstd', size, bytes: Uint8Array.of(7) }).catch(String));
  expect([await Promise.all(jobs), events]).toEqual([
    Array(2).fill('Error: the file was closed'),
    ['started', 'stopped'],
  ]);
});
