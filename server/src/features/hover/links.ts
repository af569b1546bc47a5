import { type ChannelType } from '@shared/codecs/channel-type';
import { type Convention } from '@shared/codecs/conventions';
import { decode } from '@shared/codecs/decode';
import { type Encoding } from '@shared/codecs/encode';
import { printCode } from '@shared/codecs/explain';
import { printDecimal } from '@shared/numbers/print';
import { HOVER_COMMANDS, inspectionOf, type SnapEdit } from '@shared/protocol';
import { type Reading } from '../../graphics';
import { snapOf } from '../snap';
import { commandLink } from './markdown';
import { type HoverRequest } from './provider';

/** `encodings` has one result for each component. The first link is Inspect. */
export function valueLinks(
  reading: Reading,
  encodings: readonly Encoding[],
  { commandLinks, document }: HoverRequest,
): string[] {
  const [first] = encodings;
  if (!commandLinks || !first) return [];
  const links = [
    commandLink(
      'Inspect',
      HOVER_COMMANDS.inspect,
      inspectionOf(
        encodings.map(({ input }) => input.written),
        first.type,
        reading.route?.convention,
      ),
    ),
    commandLink('Copy', HOVER_COMMANDS.copy, encodings.map(({ code, type }) => printCode(code, type)).join(', ')),
  ];
  const snap = snapOf(reading, first);
  if (!snap) return links;
  const { uri, version } = document.text;
  const edit: SnapEdit = { uri, version, range: document.rangeOf(reading.node), newText: snap.newText };
  return [...links, commandLink(`Snap to ${snap.label}`, HOVER_COMMANDS.snap, edit)];
}

export function codeLinks(
  code: number,
  type: ChannelType,
  convention: Convention,
  { commandLinks }: HoverRequest,
): string[] {
  if (!commandLinks) return [];
  const { value } = decode(code, type, convention);
  return [
    commandLink('Inspect', HOVER_COMMANDS.inspect, { ...inspectionOf([value], type, convention), code }),
    commandLink('Copy', HOVER_COMMANDS.copy, printDecimal(value, 9)),
  ];
}
