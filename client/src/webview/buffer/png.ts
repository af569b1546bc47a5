import { encode } from 'fast-png';
import { type Surface } from '@shared/buffers/surface';
import { InputError } from '@shared/input-error';
import { LIMITS } from '@shared/limits';
import { type Decoder } from '../gpu/decoder';
import { type Checkpoint } from './checkpoint';
import { type Look, paint } from './paint';
import { forEachTile } from './readings';

/** The image as it is displayed, at its own size. A canvas would premultiply it, and so change translucent pixels. */
export async function toPng(
  surface: Surface,
  width: number,
  look: Look,
  decoder: Decoder,
  checkpoint: Checkpoint,
  store: (values: Float32Array) => Float32Array = (values) => values,
): Promise<Blob> {
  const height = Math.ceil(surface.count / width);
  if (Math.max(width, height) > LIMITS.pngSide)
    throw new InputError(`a PNG can be up to ${LIMITS.pngSide} pixels on a side, and this is ${width}×${height}`);
  const data = new Uint8ClampedArray(4 * width * height);
  await forEachTile(surface, decoder, checkpoint, (values, first) => {
    paint(store(values), look, data.subarray(4 * first, 4 * first + values.length));
  });
  return new Blob([new Uint8Array(encode({ width, height, data }))], { type: 'image/png' });
}
