// CSV and JSON hold the exact decoder's values, as `normlens decode` prints them.

import { jsonHeaderOf } from '@shared/buffers/json-fields';
import { type BufferView } from '@shared/buffers/view';
import { InputError } from '@shared/input-error';
import { LIMITS } from '@shared/limits';
import { jsonNumber, printCount } from '@shared/numbers/print';
import { type Work } from '@shared/work';
import { channelLabel } from './roles';

const PAUSE_ELEMENTS = 4096;

function checkExportSize({ count, surfaces }: BufferView): void {
  if (count * surfaces.length > LIMITS.exportedElements) {
    throw new InputError(
      `text is exported for up to ${printCount(LIMITS.exportedElements, 'element')}; the command line has no such limit`,
    );
  }
}

/** RFC 4180. A spreadsheet would run a cell that starts like a formula, and an attribute's name is the user's text. */
function csvText(text: string): string {
  const inert = /^[\s]*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function* toCsv(view: BufferView): Work<string> {
  checkExportSize(view);
  const { surfaces, count } = view;
  const headings = surfaces.flatMap((surface) => {
    const { name, named, texel, keyed } = surface;
    const prefix = name || (surfaces.length > 1 ? named.name : '');
    const labels = new Map(
      texel.format.channels.map((channel, index) => [channel.name, channelLabel(surface, view, index)]),
    );
    return [
      ...texel.format.channels.map((channel) => `${labels.get(channel.name)} code`),
      ...keyed.map((channel) => labels.get(channel.name) ?? channel.name),
    ].map((heading) => csvText(`${prefix} ${heading}`.trim()));
  });
  const lines = [['index', 'offset', ...headings].join(',')];
  for (let index = 0; index < count; index++) {
    const cells = surfaces.flatMap(({ elementAt, keyed, isUnreadable }) => {
      const { codes, values } = elementAt(index);
      const numbers = [...codes, ...keyed.map(({ component }) => values[component])];
      return isUnreadable?.(index) ? numbers.map(() => undefined) : numbers;
    });
    lines.push([index, view.offsetOf(index), ...cells].join(','));
    if (index % PAUSE_ELEMENTS === 0) yield index / count;
  }
  return `${lines.join('\r\n')}\r\n`;
}

export function* toJson(view: BufferView, input: string): Work<string> {
  checkExportSize(view);
  const { count, bytes, width, height } = view;
  const attributes = [];
  for (const surface of view.surfaces) {
    const entry = { ...jsonHeaderOf(surface), codes: [] as unknown[], values: [] as unknown[] };
    for (let index = 0; index < count; index++) {
      const { codes, values } = surface.elementAt(index);
      const isKnown = !surface.isUnreadable?.(index);
      entry.codes.push(isKnown ? [...codes] : null);
      entry.values.push(isKnown ? values.map(jsonNumber) : null);
      if (index % PAUSE_ELEMENTS === 0) yield index / count;
    }
    attributes.push(entry);
  }
  return `${JSON.stringify({ input, byteLength: bytes.length, ...(view.hasWidth && { width, height }), attributes })}\n`;
}
