import { CONTAINERS, identify } from '@shared/assets/identify';
import { arrangementFor, parseForm, readFile } from '@shared/buffers/dumps';
import { FORMS } from '@shared/buffers/dumps/dump';
import { parseCount } from '@shared/buffers/layout';
import { isBlockFormat, parseStorage, viewOf } from '@shared/buffers/view';
import { CONVENTION_IDS, parseConvention } from '@shared/codecs/conventions';
import { InputError, quote } from '@shared/input-error';
import { printCount } from '@shared/numbers/print';
import { finish } from '@shared/work';
import { type Command, parseOption, warn } from './command';
import { readInput } from './input';
import { printView } from './print-view';

const parseSize = (text: string, flag: string): number => parseCount(text, flag, 1);

export const decodeCommand: Command = {
  usage:
    'decode LAYOUT [FILE] [--convention ID] [--input FORM] [--offset N] [--stride N] [--width N] [--height N] [--big-endian] [--json]',
  summary:
    'Decodes a dump or a binary file; standard input by default. LAYOUT is a format, or a list such as\n"position: float32x3, normal: snorm8x4".',
  options: {
    '--convention ID': `one of ${CONVENTION_IDS.join(', ')}; the default is that of the format's API`,
    '--input FORM': `one of ${Object.keys(FORMS).join(', ')}; the default is to detect it`,
    '--offset N': 'bytes to skip',
    '--stride N': 'bytes from one element to the next; 0 or none means tightly packed',
    '--width N': 'texels in a row of an image; a block-compressed format needs it',
    '--height N': 'rows of the image; the default is as many as there are bytes for',
    '--big-endian': 'words are stored with their high byte first',
    '--json': 'print JSON',
  },

  async run({ operands: [layoutText, path, extra], options }) {
    if (layoutText === undefined) throw new InputError(`a layout is needed; usage: normlens ${this.usage}`);
    if (extra !== undefined)
      throw new InputError(`unexpected argument ${quote(extra)}; put a layout with blanks in quotes`);
    const storage = parseStorage(layoutText);
    const [convention, form] = [
      parseOption(options, 'convention', parseConvention),
      parseOption(options, 'input', parseForm),
    ];
    const [offset, stride] = ['offset', 'stride'].map((name) => parseOption(options, name, parseCount));
    const [width, height] = ['width', 'height'].map((name) => parseOption(options, name, parseSize));
    if (!width && isBlockFormat(storage))
      throw new InputError(`${storage.name} is stored in compressed or shared blocks, so it needs the image's --width`);
    if (!width && height) throw new InputError('--height needs --width');

    const input = await readInput(path);
    const container = identify(input);
    if (container)
      warn(`this is a ${CONTAINERS[container]} file, and these are its raw bytes; "normlens read" opens such files`);
    const dump = finish(
      readFile(input, form ?? (container && 'raw'), { storage, convention, fileName: path === '-' ? undefined : path }),
    );
    if (dump.bytes.length === 0) throw new InputError('the input is empty: it holds no bytes');
    const bigEndian = options['big-endian'] !== undefined;
    const view = viewOf(
      dump.bytes,
      arrangementFor(dump, { storage, offset, stride, width, height, bigEndian }),
      convention,
    );
    if (view.count === 0 && !isBlockFormat(storage))
      throw new InputError(
        `one element takes ${printCount(storage.bytes, 'byte')}, and the input has ${view.grid.leftover}${offset ? ' after the offset' : ''}`,
      );
    const origin = { input: dump.form, title: FORMS[dump.form], byteLength: dump.bytes.length, notes: dump.notes };
    await printView(view, origin, options.json !== undefined);
    return 0;
  },
};
