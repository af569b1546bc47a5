import { CONVENTIONS } from '@shared/codecs/conventions';
import { decode } from '@shared/codecs/decode';
import { likelyInspection } from '@shared/conversions/inspected';
import { type Inspection, inspectionOf, type TextPosition } from '@shared/protocol';
import { readingOf, storedCode, subjectOf, targetChannels } from '../graphics';
import { type SourceDocument } from '../syntax/source-document';

/** What the inspector opens with for the number at a position, also where the hover stays silent. */
export function inspectionAt(document: SourceDocument, position: TextPosition): Inspection | null {
  const token = document.tokenAt(position);
  const subject = token && subjectOf(token, true);
  const reading = subject && readingOf(subject);
  if (!reading) return null;
  const {
    route,
    constant: [scalar],
  } = reading;
  const [named] = route?.formats ?? [];
  const channel = named && targetChannels(reading, named)[0];
  const convention = route?.convention ?? CONVENTIONS.gl;
  if (channel && route?.takes === 'code') {
    const code = storedCode(scalar, channel, route);
    return { ...inspectionOf([decode(code, channel, convention).value], channel, route.convention), code };
  }
  if (route?.takes === 'value') return inspectionOf([scalar.value], channel, route.convention);
  return likelyInspection(scalar.value, scalar);
}
