import { isInteger } from '@shared/codecs/channel-type';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { decode } from '@shared/codecs/decode';
import { printCode } from '@shared/codecs/explain';
import { decodeCodes, unpackCodes } from '@shared/formats/element';
import { printDecimal } from '@shared/numbers/print';
import { type TextPosition, type TextRange } from '@shared/protocol';
import { type Settings } from '@shared/settings';
import {
  encodeRouted,
  isValueToken,
  orUnknown,
  type Reading,
  readingOf,
  routedInput,
  storedCode,
  storedInteger,
  subjectOf,
  targetChannels,
} from '../graphics';
import { type SourceDocument } from '../syntax/source-document';

export interface InlayHint {
  readonly position: TextPosition;
  readonly label: string;
}

/** Editors ask for about a screenful; a minified bundle is one line. */
const MOST_TOKENS = 5000;
const DIGITS = 3;

function labelOf(reading: Reading): string | undefined {
  const { constant, half } = reading;
  const route = reading.route?.isSpelled ? undefined : (reading.route ?? half);
  const [named] = route?.formats ?? [];
  // A hint has no room for an "If".
  if (!route || !named || route.assumption || route.isDoubtful) return undefined;
  const convention = route.convention ?? CONVENTIONS.gl;
  if (route.takes === 'word') {
    const decoded = decodeCodes(unpackCodes(storedInteger(constant[0]), named.format), named.format, convention);
    return decoded.map(({ value }) => printDecimal(value, DIGITS)).join(', ');
  }
  const labels = route.formats.map((format) =>
    constant
      .flatMap((scalar, index) =>
        targetChannels(reading, format, index)
          .filter((channel) => !isInteger(channel))
          .map((channel) =>
            route.takes === 'value'
              ? printCode(encodeRouted(routedInput(scalar, route), channel, route).code, channel)
              : printDecimal(decode(storedCode(scalar, channel, route), channel, convention).value, DIGITS),
          ),
      )
      .join(', '),
  );
  return labels.filter(Boolean).join(' or ');
}

/** The code after a value whose format is known, and the value after a code. */
export function inlayHints(document: SourceDocument, range: TextRange, settings: Settings): InlayHint[] {
  if (!settings['inlayHints.enabled']) return [];
  const { start, end } = document.text.spanOf(range);
  const hints = new Map<number, InlayHint>();
  let count = 0;
  for (const token of document.wordsIn({ start, end })) {
    if (count++ > MOST_TOKENS) break;
    const subject = token && isValueToken(token) ? orUnknown(() => subjectOf(token)) : undefined;
    const reading = subject && readingOf(subject);
    const label = reading && labelOf(reading);
    if (label)
      hints.set(reading.node.end, {
        position: document.text.positionAt(reading.node.end),
        label: `→ ${label}`,
      });
  }
  return [...hints.values()];
}
