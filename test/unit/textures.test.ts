import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { range } from '@shared/collections';
import {
  bytesOf,
  ddsFile,
  ktx1File,
  ktx2File,
  partsOf,
  pngChunk,
  pngFile,
  pngStart,
  readPart,
} from '../support/assets';

const R8_UNORM = 9;
const counting = (length: number, first = 0) => Uint8Array.from(range(length), (index) => first + index);
const codesOf = async (...args: Parameters<typeof readPart>) => (await readPart(...args)).all('codes').flat();
const problemsOf = async (file: Uint8Array) => (await partsOf(file)).map(({ info }) => info.problem);

describe('KTX 2', () => {
  test('orders a level by layer, face and slice', async () => {
    const cubes = ktx2File({
      vkFormat: R8_UNORM,
      width: 2,
      height: 2,
      layers: 2,
      faces: 6,
      levels: [counting(48), counting(12, 100)],
    });
    expect(await codesOf(cubes, { layer: 1, face: 2 })).toEqual([32, 33, 34, 35]);
    expect(await codesOf(cubes, { level: 1, layer: 1, face: 5 })).toEqual([111]);
    const volume = ktx2File({
      vkFormat: R8_UNORM,
      width: 1,
      height: 2,
      depth: 4,
      levels: [counting(8), counting(2, 100)],
    });
    expect(await codesOf(volume, { level: 1, slice: 1 })).toEqual([101]);
    await expect(readPart(volume, { level: 1, slice: 2 })).rejects.toThrow('there is no slice 2; the last is 1');
  });

  test.each([
    [12, 'VK_FORMAT_R8_SSCALED', [0xff], [-1]],
    [57, 'VK_FORMAT_A8B8G8R8_SRGB_PACK32', [1, 2, 3, 4], [1, 2, 3, 4]],
    [129, 'VK_FORMAT_D24_UNORM_S8_UINT', [7, 1, 0, 0], [1, 7]],
  ])('knows VkFormat %i', async (vkFormat, name, bytes, codes) => {
    const { format, all } = await readPart(ktx2File({ vkFormat, width: 1, height: 0, levels: [bytesOf(bytes)] }));
    expect([format, all('codes')]).toEqual([name, [codes]]);
  });

  const texels = range(64).map((index) => (index % 5) * 50);
  const packed = (scheme: number, stream: Uint8Array) =>
    ktx2File({ vkFormat: R8_UNORM, width: 8, height: 8, levels: [bytesOf(texels)], scheme, compress: () => stream });
  /** From the zstd command, reading a pipe, so the frame states no size. */
  const ZSTD = Buffer.from('28b52ffd04685d00002800326496c801008054b4d9715e23', 'hex');
  /** RFC 8878 §3.1.1: one segment of a stated size, with one block that repeats a byte. */
  const repeated = (stated: number, count: number) =>
    bytesOf([0x28, 0xb5, 0x2f, 0xfd, 0x20, stated, (count << 3) | 3, count >> 5, 0, 9]);

  test('inflates zlib and zstd, in one frame or several', async () => {
    expect(await codesOf(packed(3, deflateSync(bytesOf(texels))))).toEqual(texels);
    expect(await codesOf(packed(2, ZSTD))).toEqual(texels);
    expect(await codesOf(packed(2, bytesOf(repeated(40, 40), repeated(24, 24))))).toEqual(Array(64).fill(9));
  });

  test.each([
    [3, deflateSync(new Uint8Array(1 << 24)), 'holds more than the 64 bytes'],
    [3, deflateSync(new Uint8Array(63)), 'ends after 63 of 64 bytes'],
    [3, bytesOf(deflateSync(new Uint8Array(64)).subarray(0, -1), [9]), 'fails its checksum'],
    [2, ZSTD.subarray(0, -6), 'is cut short'],
    [2, repeated(64, 63), 'does not hold the 64 bytes'],
    [2, repeated(65, 65), 'does not hold the 64 bytes'],
  ])('a bad stream is named: %i', async (scheme, stream, cause) => {
    await expect(readPart(packed(scheme, stream))).rejects.toThrow(new RegExp(`^level 0: its z.* ${cause}`));
  });

  test('a cut file keeps its small levels', async () => {
    const file = ktx2File({
      vkFormat: R8_UNORM,
      width: 2,
      height: 2,
      levels: [counting(4), counting(1, 100)],
    }).subarray(0, -1);
    expect(await codesOf(file, { level: 1 })).toEqual([100]);
    await expect(readPart(file)).rejects.toThrow(
      'level 0: its 4 bytes at offset 161 pass the end of the file, which has 164 bytes',
    );
  });

  test.each([
    [{ vkFormat: 0, scheme: 1 }, 'Basis Universal (ETC1S)'],
    [{ vkFormat: 0, scheme: 5 }, 'Basis Universal (XUASTC)'],
    [{ vkFormat: 0, descriptor: [166, 0, 0, 0] }, 'Basis Universal (UASTC)'],
    [{ vkFormat: 1000066000 }, 'ASTC HDR'],
    [{ width: 2 ** 20, height: 2 ** 20 }, '1 TiB, more than the limit of 256 MiB'],
    [{ layers: 2 ** 31 }, '2,147,483,648 parts, more than the limit'],
    [{ width: 3 }, 'gives its level 1 byte, and its size needs 3'],
  ])('%j is refused', async (fields, cause) => {
    await expect(
      readPart(ktx2File({ vkFormat: R8_UNORM, width: 1, height: 1, levels: [counting(1)], ...fields })),
    ).rejects.toThrow(cause);
  });
});

describe('KTX 1', () => {
  const RGB8: [number, number, number] = [0x1401, 0x1907, 0x8051];

  test('goes by the internal format where there is no type', async () => {
    expect(await codesOf(ktx1File({ gl: [0, 0, 0x8229], width: 4, height: 1, levels: [[counting(4)]] }))).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test('reads LATC2 as the blocks that it shares with RGTC2', async () => {
    const block = bytesOf([51, 0, 0, 0, 0, 0, 0, 0, 204, 0, 0, 0, 0, 0, 0, 0]);
    const part = await readPart(ktx1File({ gl: [0, 0, 0x8c72], width: 1, height: 1, levels: [[block]] }));
    expect([part.all('values'), part.notes]).toEqual([[[0.2, 0.8, 0, 1]], [expect.stringContaining('luminance')]]);
  });

  test('skips the padding of rows, and copes without it', async () => {
    const image = (bytes: number[]) => ktx1File({ gl: RGB8, width: 1, height: 2, levels: [[bytesOf(bytes)]] });
    expect(await codesOf(image([1, 2, 3, 0, 4, 5, 6, 0]))).toEqual([1, 2, 3, 4, 5, 6]);
    const tight = await readPart(image([1, 2, 3, 4, 5, 6]));
    expect([tight.all('codes').flat(), tight.notes]).toEqual([
      [1, 2, 3, 4, 5, 6],
      [expect.stringContaining('not padded')],
    ]);
  });

  test.each<[[number, number, number], number[]]>([
    [
      [0x1403, 0x8227, 0x822c],
      [0x0102, 0x0304],
    ],
    [
      [0x8367, 0x1908, 0x8058],
      [4, 3, 2, 1],
    ],
    [
      [0x1401, 0x80e1, 0x8c43],
      [3, 2, 1, 4],
    ],
  ])('reverses the words of a big-endian %j', async (gl, codes) => {
    expect(await codesOf(ktx1File({ gl, width: 1, height: 1, levels: [[counting(4, 1)]], isBigEndian: true }))).toEqual(
      codes,
    );
  });

  test('finds the faces of a cube map, and of an array of them', async () => {
    const faces = (first: number) => range(6).map((face) => bytesOf([first + face, 0, 0, 0]));
    const cube = ktx1File({ gl: RGB8, width: 1, height: 1, faces: 6, levels: [faces(10), faces(20)] });
    expect(await codesOf(cube, { level: 1, face: 4 })).toEqual([24, 0, 0]);
    const array = ktx1File({
      gl: RGB8,
      width: 1,
      height: 1,
      faces: 6,
      layers: 2,
      levels: [[bytesOf(...faces(10), ...faces(20))]],
    });
    expect(await codesOf(array, { layer: 1, face: 1 })).toEqual([21, 0, 0]);
  });

  test('names a compressed format, and makes sRGB linear', async () => {
    const astc = await readPart(ktx1File({ gl: [0, 0, 0x93d4], width: 5, height: 3, levels: [[new Uint8Array(16)]] }));
    expect([astc.format, astc.view.count]).toEqual(['GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x6_KHR', 15]);
    const srgb = await readPart(
      ktx1File({ gl: [0x1401, 0x1907, 0x8c41], width: 1, height: 1, levels: [[bytesOf([10, 0, 255, 0])]] }),
    );
    expect(srgb.all('values')).toEqual([[10 / 255 / 12.92, 0, 1, 1]]);
  });
});

describe('DDS', () => {
  const patched = (file: Uint8Array, words: Record<number, number>) => {
    const view = new DataView(file.buffer, file.byteOffset);
    for (const [offset, word] of Object.entries(words)) view.setUint32(Number(offset), word, true);
    return file;
  };
  const formatsOf = async (file: Uint8Array) => (await partsOf(file)).map(({ info }) => info.format);
  const oneBlock = (fourCc: string) => ddsFile({ width: 4, height: 4, fourCc, data: Array(16).fill(0) });

  test("heeds NVTT's sRGB flag only beside its signature", async () => {
    expect(await formatsOf(patched(oneBlock('DXT5'), { 68: 0x5454564e, 80: 0x40000004 }))).toEqual([
      'DXGI_FORMAT_BC3_UNORM_SRGB',
    ]);
    expect(await formatsOf(patched(oneBlock('DXT5'), { 80: 0x40000004 }))).toEqual(['DXGI_FORMAT_BC3_UNORM']);
  });

  test("knows a volume by the header's flag alone", async () => {
    const file = ddsFile({ width: 1, height: 1, depth: 2, masks: [0x2, 8, 0, 0, 0, 0xff], data: [1, 2] });
    expect(await codesOf(patched(file, { 8: 0x821007 }), { slice: 1 })).toEqual([2]);
  });

  test.each([
    ['AS66', '6x6'],
    ['AS:5', '10x5'],
  ])('reads the FourCC %s', async (fourCc, size) => {
    expect(await formatsOf(oneBlock(fourCc))).toEqual([`VK_FORMAT_ASTC_${size}_UNORM_BLOCK`]);
  });

  test.each<[Parameters<typeof ddsFile>[0]['masks'], number[], number[]]>([
    [
      [0x41, 32, 0xff0000, 0xff00, 0xff, 0xff000000],
      [51, 102, 153, 204],
      [0.6, 0.4, 0.2, 0.8],
    ],
    [
      [0x40, 32, 0xff0000, 0xff00, 0xff, 0xff000000],
      [51, 102, 153, 204],
      [0.6, 0.4, 0.2, 1],
    ],
    [
      [0x40, 16, 0xf800, 0x7e0, 0x1f, 0],
      [0x21, 0x08],
      [1 / 31, 1 / 63, 1 / 31, 1],
    ],
    [
      [0x40, 32, 0xffff, 0xffff0000, 0, 0],
      [0, 0, 255, 255],
      [0, 1, 0, 1],
    ],
    [[0x20001, 8, 0x0f, 0, 0, 0xf0], [0xf3], [0.2, 0.2, 0.2, 1]],
    [
      [0x20001, 8, 0xff, 0, 0, 0xff00],
      [51, 204],
      [0.2, 0.2, 0.2, 0.8],
    ],
    [
      [0x40, 32, 0xffffffff, 0, 0, 0],
      [0, 0, 0, 0x3f],
      [0.5, 0, 0, 1],
    ],
    [[0x2, 8, 0, 0, 0, 0xff], [51], [0, 0, 0, 0.2]],
    [
      [0x80000, 16, 0xff, 0xff00, 0, 0],
      [0x81, 0x7f],
      [-1, 1, 0, 1],
    ],
    [
      [0x41, 32, 0x3ff00000, 0xffc00, 0x3ff, 0xc0000000],
      [255, 3, 0, 0],
      [1, 0, 0, 0],
    ],
  ])('reads the masks %j', async (masks, data, values) => {
    expect((await readPart(ddsFile({ width: 1, height: 1, masks, data }))).all('values')).toEqual([values]);
  });

  test.each([
    [{ fourCc: 'DXT1' }, 'DXGI_FORMAT_BC1_UNORM'],
    [{ fourCc: 'ATI2' }, 'DXGI_FORMAT_BC5_UNORM'],
    [{ fourCc: 'q\0\0\0' }, 'DXGI_FORMAT_R16G16B16A16_FLOAT'],
    [{ dx10: [99, 3, 0, 1] }, 'DXGI_FORMAT_BC7_UNORM_SRGB'],
    [{ dx10: [27, 3, 0, 1] }, 'DXGI_FORMAT_R8G8B8A8_UNORM'],
  ] as [object, string][])('%j is %s', async (fields, name) => {
    expect((await readPart(ddsFile({ width: 1, height: 1, data: new Uint8Array(16), ...fields }))).format).toBe(name);
  });

  test("keeps a face's levels together, and a level's slices", async () => {
    const cubes = ddsFile({ width: 2, height: 2, levels: 2, dx10: [61, 3, 4, 2], data: counting(60) });
    expect(await codesOf(cubes, { level: 1, layer: 1, face: 1 })).toEqual([39]);
    const volume = ddsFile({ width: 1, height: 2, depth: 4, levels: 2, dx10: [61, 4, 0, 1], data: counting(10) });
    expect(await codesOf(volume, { level: 1, slice: 1 })).toEqual([9]);
    const twoFaces = ddsFile({
      width: 1,
      height: 1,
      masks: [0x2, 8, 0, 0, 0, 255],
      caps2: 0x200 | 0x800 | 0x8000,
      data: [7, 8],
    });
    expect(await codesOf(twoFaces, { face: 5 })).toEqual([8]);
    expect(await problemsOf(twoFaces.subarray(0, -1))).toEqual([undefined, expect.stringContaining('passes the end')]);
  });

  test.each([
    [{ fourCc: 'UYVY' }, 'FourCC is "UYVY"'],
    [{ dx10: [103, 3, 0, 1] }, 'DXGI_FORMAT_NV12'],
    [{ masks: [0x40, 16, 0xf0f0, 0xf, 0, 0] }, 'make no format of 16 bits'],
  ] as [object, string][])('%j is refused', async (fields, cause) => {
    await expect(partsOf(ddsFile({ width: 1, height: 1, data: [], ...fields }))).rejects.toThrow(cause);
  });
});

describe('PNG', () => {
  const kinds = [
    [0, 1, [1, 2, 4, 8, 16]],
    [2, 3, [8, 16]],
    [4, 2, [8, 16]],
    [6, 4, [8, 16]],
  ] as const;
  const cases = kinds.flatMap(([colourType, channels, depths]) =>
    depths.flatMap((depth) => [false, true].map((isInterlaced) => ({ colourType, channels, depth, isInterlaced }))),
  );

  test.each(cases)(
    'colour type $colourType of $depth bits, interlaced: $isInterlaced',
    async ({ channels, ...header }) => {
      const rows = range(9).map((y) =>
        range(11).map((x) =>
          range(channels).map((c) => ((x * 7919 + y * 104729 + c * 31 + x * y) >> 1) % 2 ** header.depth),
        ),
      );
      const { all } = await readPart(pngFile({ rows, ...header }));
      expect(all('codes')).toEqual(rows.flat());
      expect(all('values').map(([red]) => red)).toEqual(rows.flat().map(([first]) => first / (2 ** header.depth - 1)));
    },
  );

  test('a palette gives colours and indices, and transparency keeps the colour', async () => {
    const chunks = { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [0] };
    const indexed = await readPart(
      pngFile({ rows: [[[1], [0]]], depth: 2, colourType: 3, isInterlaced: true, chunks }),
    );
    expect([indexed.all('codes'), indexed.all('codes', 1)]).toEqual([
      [
        [4, 5, 6, 255],
        [1, 2, 3, 0],
      ],
      [[1], [0]],
    ]);
    expect(await codesOf(pngFile({ rows: [[[5], [6]]], depth: 4, colourType: 0, chunks: { tRNS: [0, 5] } }))).toEqual([
      5, 0, 6, 15,
    ]);
  });

  test.each([
    [pngFile({ rows: [[[3]]], depth: 2, colourType: 3, chunks: { PLTE: [1, 2, 3] } }), 'entry 3 of a palette of 1'],
    [pngFile({ rows: [[[3]]], depth: 8, colourType: 0 }).subarray(0, -20), 'cut short'],
    [
      bytesOf(pngStart(1, 1, 8, 0), pngChunk('IDAT', deflateSync(new Uint8Array(1 << 24)))),
      'holds more than the 2 bytes',
    ],
    [pngStart(60_000, 60_000, 8, 6), 'more than the limit of 256 MiB'],
    [pngStart(1, 1, 4, 2), 'no colour type 2 of 4 bits'],
  ])('a bad file is named: %#', async (file, cause) => {
    await expect(readPart(file)).rejects.toThrow(cause);
  });
});

test.each([
  ['\xff\xd8\xff\xe0', 'JPEG'],
  ['RIFF\0\0\0\0WEBP', 'WebP'],
  ['#?RADIANCE\n', 'Radiance HDR'],
  ['v/1\x01', 'OpenEXR'],
  ['DRACO', 'Draco'],
])('%j is refused as %s', async (start, name) => {
  await expect(async () => partsOf(bytesOf(start))).rejects.toThrow(`it is ${name}, which NormLens does not decode`);
});
