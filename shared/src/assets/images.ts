import { InputError } from '../input-error';
import { type Part, type Reader, type Surroundings } from './asset';
import { readDds } from './dds';
import { type Container, CONTAINERS } from './identify';
import { readKtx1 } from './ktx1';
import { readKtx2 } from './ktx2';
import { readNpy } from './npy';
import { readPng } from './png';

const READERS: Readonly<Partial<Record<Container, Reader>>> = {
  ktx2: readKtx2,
  ktx: readKtx1,
  dds: readDds,
  png: readPng,
  npy: readNpy,
};

export async function readImage(container: Container, bytes: Uint8Array, surroundings: Surroundings): Promise<Part[]> {
  const read = READERS[container];
  if (!read) throw new InputError(`it is ${CONTAINERS[container]}, which NormLens does not decode`);
  return read(bytes, surroundings);
}
