// A container is known by its content.

import { keysOf } from '../collections';
import { decodeText } from '../text';
import { PNG_SIGNATURE } from './png-header';
import { latin1 } from './ranges';

export const CONTAINERS = {
  gltf: 'glTF',
  glb: 'GLB',
  ktx2: 'KTX 2',
  ktx: 'KTX 1',
  dds: 'DDS',
  png: 'PNG',
  npy: 'NumPy',
  jpeg: 'JPEG',
  webp: 'WebP',
  hdr: 'Radiance HDR',
  exr: 'OpenEXR',
  basis: 'Basis Universal',
  draco: 'Draco',
} as const;

/** Of the files whose parts can be read. */
export const ASSET_ENDINGS: readonly string[] = ['gltf', 'glb', 'ktx', 'ktx2', 'dds', 'png', 'npy'];

export type Container = keyof typeof CONTAINERS;

/** The markers that may follow a JPEG's first. Its three bytes alone are also a pale pink pixel. */
const JPEG_START = /^\xff\xd8\xff[\xc0-\xc4\xdb\xdd\xe0-\xef\xfe]/;

const STARTS: Readonly<Record<Exclude<Container, 'gltf'>, (head: string) => boolean>> = {
  glb: (head) => head.startsWith('glTF'),
  ktx2: (head) => head.startsWith('\xabKTX 20\xbb'),
  ktx: (head) => head.startsWith('\xabKTX 11\xbb'),
  dds: (head) => head.startsWith('DDS '),
  png: (head) => head.startsWith(PNG_SIGNATURE),
  npy: (head) => head.startsWith('\x93NUMPY'),
  jpeg: (head) => JPEG_START.test(head),
  webp: (head) => head.startsWith('RIFF') && head.startsWith('WEBP', 8),
  hdr: (head) => head.startsWith('#?RADIANCE') || head.startsWith('#?RGBE'),
  exr: (head) => head.startsWith('v/1\x01'),
  basis: (head) => head.startsWith('sB\x13\0'),
  draco: (head) => head.startsWith('DRACO'),
};

const SAMPLE_BYTES = 1 << 16;
const GLTF_KEY = /"(accessors|bufferViews|extensionsUsed|meshes|nodes|scenes)"\s*:\s*\[|"asset"\s*:\s*\{/;

function isGltfText(bytes: Uint8Array): boolean {
  const { text } = decodeText(bytes.subarray(0, SAMPLE_BYTES));
  return text.trimStart().startsWith('{') && GLTF_KEY.test(text);
}

export function identify(bytes: Uint8Array): Container | undefined {
  const head = latin1(bytes, 0, 16);
  return keysOf(STARTS).find((container) => STARTS[container](head)) ?? (isGltfText(bytes) ? 'gltf' : undefined);
}
