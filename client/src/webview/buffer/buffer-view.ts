// From the fields of the layout panel to a view of the bytes.

import { arrangementFor, type Purpose } from '@shared/buffers/dumps';
import { type Dump } from '@shared/buffers/dumps/dump';
import { parseCount } from '@shared/buffers/layout';
import { type BufferView, parseStorage, viewOf } from '@shared/buffers/view';
import { typeName } from '@shared/codecs/channel-type';
import { type Convention, CONVENTIONS } from '@shared/codecs/conventions';
import { attempt, InputError } from '@shared/input-error';
import { type LayoutOptions } from '../../viewer/state';

export function defaultLayout(dump: Dump | undefined): string {
  if (dump?.layout) return dump.layout;
  if (dump?.element) return typeName(dump.element);
  return dump && dump.bytes.length > 0 && dump.bytes.length < 4 ? 'unorm8' : 'rgba8unorm';
}

export function chosenConvention({ convention }: LayoutOptions): Convention | undefined {
  return convention === 'auto' ? undefined : CONVENTIONS[convention];
}

export function purposeOf(options: LayoutOptions): Purpose {
  const storage = attempt(() => parseStorage(options.layout));
  return { storage: storage instanceof InputError ? undefined : storage, convention: chosenConvention(options) };
}

/** Throws an InputError that names the field at fault. */
export function bufferViewOf(dump: Dump, options: LayoutOptions): BufferView {
  const optional = (text: string, what: string, least = 0): number | undefined =>
    text.trim() ? parseCount(text, what, least) : undefined;
  const storage = parseStorage(options.layout.trim() || defaultLayout(dump));
  const width = optional(options.width, 'the width', 1);
  const arrangement = {
    storage,
    offset: optional(options.offset, 'the offset'),
    stride: optional(options.stride, 'the stride'),
    width,
    height: width && optional(options.height, 'the height', 1),
    rowPitch: width && optional(options.rowPitch, 'the row pitch', 1),
    rowAlignment: width && Number(options.rowAlignment),
    bigEndian: options.byteOrder === 'big',
  };
  return viewOf(dump.bytes, arrangementFor(dump, arrangement), chosenConvention(options));
}
