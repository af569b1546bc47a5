import { typeName } from '@shared/codecs/channel-type';
import { CONVENTIONS } from '@shared/codecs/conventions';
import { type NamedPlainFormat, parseFormat } from '@shared/formats/catalogue';
import { type TextRange } from '@shared/protocol';
import { type Settings } from '@shared/settings';
import { encodeRouted, orUnknown, type Reading, readingOf, routedInput, subjectOf, targetChannels } from '../graphics';
import { ignoreComment } from '../syntax/ignore-comments';
import { type SourceDocument } from '../syntax/source-document';
import { isLiteral } from '../syntax/walk';
import { checkAround, type Diagnosis } from './diagnostics';
import { type Fix, replace } from './diagnostics/rule';
import { snapOf } from './snap';

export type ActionKind = 'fix' | 'snap';

export interface Action extends Fix {
  readonly kind: ActionKind;
  /** What a fix answers. */
  readonly diagnosis?: Diagnosis;
  readonly isPreferred?: boolean;
}

export interface ActionQuery {
  readonly kinds: readonly ActionKind[];
  /** The user asked, as opposed to the editor looking for a light bulb. */
  readonly isRequested: boolean;
  /** The findings of the last check, where that was of this very text. */
  readonly known?: readonly Diagnosis[] | undefined;
}

/** A selection can be a whole file; fixes are offered for its beginning. */
const LONGEST_RANGE = 20_000;

export function ignoreFix({ text }: SourceDocument, { rule, span }: Diagnosis): Fix {
  return { title: `Ignore ${rule} on this line`, edits: [ignoreComment(text, rule, span.start)] };
}

function quickFixes(
  document: SourceDocument,
  range: TextRange,
  settings: Settings,
  known: ActionQuery['known'],
): Action[] {
  const { start, end: last } = document.text.spanOf(range);
  const end = Math.min(last, start + LONGEST_RANGE);
  const touched = (known ?? checkAround(document, settings, { start, end })).filter(
    ({ span }) => span.start <= end && span.end >= start,
  );
  return touched.flatMap((diagnosis) => {
    const fixes = diagnosis.fixes();
    return [...fixes, ignoreFix(document, diagnosis)].map((fix) => ({
      ...fix,
      kind: 'fix' as const,
      diagnosis,
      isPreferred: fix === fixes[0],
    }));
  });
}

/** With no known format it is offered only on request, so that no light bulb follows every float. */
function snapFormats(
  { route, node, constant }: Reading,
  settings: Settings,
  isRequested: boolean,
): readonly NamedPlainFormat[] {
  if (route) return route.takes === 'value' ? route.formats : [];
  const offersPlain = isRequested && constant[0].isFloat && node.unit.dialect.family !== 'native';
  return offersPlain ? settings['hover.formats'].map(parseFormat) : [];
}

function snapActions(document: SourceDocument, range: TextRange, settings: Settings, isRequested: boolean): Action[] {
  const token = document.tokenAt(range.start);
  const subject = token && orUnknown(() => subjectOf(token));
  if (!subject || !isLiteral(subject.site.node)) return [];
  const found = readingOf(subject);
  const reading = { ...found, route: found.route ?? found.half };
  const {
    route,
    constant: [scalar],
  } = reading;
  const formats = snapFormats(reading, settings, isRequested);
  const convention = route ? undefined : CONVENTIONS[settings['hover.conventions'][0] ?? 'gl'];
  return formats
    .flatMap((named) => targetChannels(reading, named))
    .flatMap((channel) => {
      const encoding =
        channel.kind === 'mantissa' ? undefined : encodeRouted(routedInput(scalar, route), channel, route, convention);
      const snap = encoding && (route || !encoding.clamped) ? snapOf(reading, encoding) : undefined;
      const format = [route?.assumption?.toLowerCase(), typeName(channel)].filter(Boolean).join(' ');
      const title = `Snap to a representable value: ${snap?.label} (${format})`;
      return snap ? [{ kind: 'snap' as const, title, edits: [replace(reading.node, snap.newText)] }] : [];
    });
}

export function codeActions(
  document: SourceDocument,
  range: TextRange,
  { kinds, isRequested, known }: ActionQuery,
  settings: Settings,
): Action[] {
  return [
    ...(kinds.includes('fix') ? quickFixes(document, range, settings, known) : []),
    ...(kinds.includes('snap') ? snapActions(document, range, settings, isRequested) : []),
  ];
}
