import { expect, test } from 'vitest';
import { partsOf, readPart } from '../support/assets';
import { fixture } from '../support/documents';

const { arrays, refused } = fixture('npy');
const fileOf = (base64: string) => Buffer.from(base64, 'base64');

test.each(arrays)('$name is read by its own type and shape', async ({ file, format, width, values }) => {
  const { view, all, format: found } = await readPart(fileOf(file));
  const components = view.surfaces[0].keyed.length;
  expect([found, view.hasWidth ? view.width : undefined]).toEqual([format, width]);
  expect(all('values').flatMap((element) => element.slice(0, components))).toEqual(values);
});

test.each(refused)('an array is refused for $message', async ({ file, message }) => {
  await expect(partsOf(fileOf(file))).rejects.toThrow(message);
});

test('a file that is cut short says so', async () => {
  await expect(readPart(fileOf(arrays[1].file).subarray(0, -1))).rejects.toThrow('pass the end of the file');
});
