import { cached, groupBy } from '@shared/collections';
import { toNumber } from '@shared/numbers/binary-float';
import { type RuleName, type Settings, type Severity } from '@shared/settings';
import { keptApart, type Span } from '@shared/text';
import {
  briefly,
  type Colour,
  colourAt,
  constantOf,
  expressionAt,
  type Frame,
  goesOnlyTo,
  isFixed,
  isForeign,
  isValueToken,
  looksLikeScale,
  mayStoreNumbers,
  orUnknown,
  type Reading,
  readingOf,
  type Route,
  scalingAt,
  type Site,
  siteOf,
  type Subject,
  subjectOf,
} from '../../graphics';
import { type Declaration, type Node } from '../../syntax/tree';
import { covers } from '../../syntax/walk';
import { foreignFrameAt, foreignItemsAt, framesAround, suspectsIn } from './helpers';
import { type Finding, type Fix, type PlacedEdit, type Rule } from './rule';

export interface Diagnosis {
  readonly rule: RuleName;
  readonly severity: Exclude<Severity, 'off'>;
  readonly span: Span;
  readonly message: string;
  readonly fixes: () => Fix[];
  /** Of the findings that share it, only the first is reported. */
  readonly key: Node | number;
}

type Found = [rule: Rule, finding: Finding];

const ASKED_KINDS = new Set<Node['kind']>(['binary', 'assignment', 'call', 'list', 'property', 'declaration']);

/** Asks the rules about one node at a time. */
export class Checker {
  /** The constants whose uses are to be checked by their names. */
  readonly constants = new Set<Declaration>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly settings: Settings,
  ) {}

  check(nodes: readonly Node[]): Diagnosis[] {
    return briefly(() => nodes.flatMap((node) => this.diagnosesAt(node)));
  }

  private diagnosesAt(node: Node): Diagnosis[] {
    const own = this.findingsAt(node, undefined);
    const foreign = orUnknown(() => foreignFrameAt(siteOf(node)));
    const calledHere = foreign ? (orUnknown(() => suspectsIn(foreign.callee)) ?? []) : [];
    const callers = own.length === 0 ? (orUnknown(() => framesAround(node)) ?? []) : [];
    return [
      ...own.flatMap((found) => this.diagnosisOf(found, node, false)),
      ...calledHere.flatMap((suspect) => this.inCall(suspect, foreign)),
      ...callers.flatMap((frame) => this.inCall(node, frame)),
    ];
  }

  /** The faults that one call brings out in a helper. What is wrong whoever calls it is the helper's own finding. */
  private inCall(suspect: Node, frame: Frame | undefined): Diagnosis[] {
    const found = frame ? this.findingsAt(suspect, frame) : [];
    if (!frame || found.length === 0) return [];
    const own = this.findingsAt(suspect, { ...frame, isBlind: true }).map(([rule]) => rule);
    return found
      .filter(([rule]) => !own.includes(rule))
      .flatMap((each) => this.diagnosisOf(each, frame.call.node, true));
  }

  /** A fault that shows in another file, or in a helper that has other callers, is reported at `node`, with no fix. */
  private diagnosisOf([{ name: rule }, finding]: Found, node: Node, isCall: boolean): Diagnosis[] {
    const { span, message, group, isMinor } = finding;
    const chosen = this.settings[`diagnostics.${rule}`];
    const severity = isMinor && (chosen === 'warning' || chosen === 'error') ? 'information' : chosen;
    const isHere = span.unit.uri === node.unit.uri && (!isCall || covers(node, span.start));
    const { start, end } = isHere ? span : node;
    const fixes = (): Fix[] => (isHere ? (orUnknown(() => fixesOf(finding, node)) ?? []) : []);
    const key = (isHere ? group : undefined) ?? start;
    return severity === 'off' ? [] : [{ rule, severity, span: { start, end }, message, fixes, key }];
  }

  private ask(question: (rule: Rule) => Finding | undefined): Found[] {
    return this.rules.flatMap((rule): Found[] => {
      const finding = orUnknown(() => question(rule));
      return finding ? [[rule, finding]] : [];
    });
  }

  private findingsAt(node: Node, frame: Frame | undefined): Found[] {
    const site = siteOf(node, frame);
    const subjects = orUnknown(() => subjectsAt(node, frame)) ?? [];
    const found = subjects.flatMap((subject) =>
      this.findingsOn(readingOf(subject, { heedsGuards: true, entersName: (name) => this.enters(name) })),
    );
    const mayGiveColour = node.kind === 'call' || ['property', 'assignment', 'cast'].includes(node.parent?.kind ?? '');
    const colour = mayGiveColour ? orUnknown(() => colourAt(site)) : undefined;
    return [
      ...found,
      ...this.findingsIn(colour),
      ...(node.kind === 'call' ? this.ask((rule) => rule.call?.(site)) : []),
      ...(ASKED_KINDS.has(node.kind) ? this.ask((rule) => rule.node?.(site)) : []),
    ];
  }

  /** A named constant is reported where it is used, since its other uses may be right. */
  private enters({ node }: Site<Declaration>): boolean {
    const isNamedConstant = !isForeign(node) && isFixed(node) && constantOf(siteOf(node)) !== undefined;
    if (isNamedConstant) this.constants.add(node);
    return !isNamedConstant;
  }

  private findingsIn(colour: Colour | undefined): Found[] {
    return colour ? this.ask((rule) => rule.colour?.(colour)) : [];
  }

  private findingsOn(reading: Reading): Found[] {
    const routes = reading.routes.filter(({ isDoubtful }) => !isDoubtful);
    const operands = reading.operands.filter(({ arrival }) => !arrival.isDoubtful);
    const scalings = orUnknown(() => operands.flatMap((operand) => scalingAt(operand) ?? [])) ?? [];
    return [
      ...this.ask((rule) => rule.constant?.(reading)),
      ...routes.flatMap((route) => [
        ...this.findingsIn(route.colour),
        ...this.ask((rule) => keptToOneUse(rule.stored?.({ ...reading, route }, route), reading, route)),
      ]),
      ...scalings.flatMap((scaling) => this.ask((rule) => rule.scaling?.(scaling, reading))),
    ];
  }
}

/** A fix that writes another number must not change it for another use. */
function keptToOneUse(finding: Finding | undefined, reading: Reading, route: Route): Finding | undefined {
  return finding && { ...finding, fixes: () => (goesOnlyTo(reading, route) ? (finding.fixes?.() ?? []) : []) };
}

/** 0 and 1 fit every format, and are most of the numbers in a file. Nobody writes an infinity by mistake. */
function isWorthFollowing({ constant, site }: Subject): boolean {
  if (constant.every(({ value }) => [0, 1, Infinity, -Infinity].includes(toNumber(value)))) return false;
  return constant.some(({ machine }) => looksLikeScale(machine)) || mayStoreNumbers(site.node.unit);
}

function subjectsAt(node: Node, frame: Frame | undefined): Subject[] {
  if (!isValueToken(node)) return [];
  const subject = subjectOf(node);
  if (!subject) return node.kind === 'name' ? foreignItemsAt(siteOf(expressionAt(node), frame)) : [];
  return isWorthFollowing(subject) ? [{ ...subject, site: siteOf(subject.site.node, frame) }] : [];
}

function fixesOf({ fixes }: Finding, { unit }: Node): Fix[] {
  return (fixes?.() ?? []).flatMap((offer) => {
    const edits = offer ? offer.edits.filter((edit): edit is PlacedEdit => edit?.uri === unit.uri) : [];
    if (!offer || edits.length === 0 || edits.length < offer.edits.length) return [];
    // The components of one vector may each ask for the same edit.
    const once = groupBy(edits, ({ start, end, newText }) => `${start} ${end} ${newText}`).map(([first]) => first);
    return {
      title: offer.title,
      edits: once.map(({ start, end, newText }) => keptApart({ start, end, newText }, unit.slice(start - 1, start))),
    };
  });
}

/** Drops all but the first of the findings that belong together. */
export function distinct(all: readonly Diagnosis[]): Diagnosis[] {
  const seen = new Map<RuleName, Set<Node | number>>();
  return all
    .toSorted((a, b) => a.span.start - b.span.start)
    .filter(({ rule, key, span }) => {
      const keys = cached(seen, rule, () => new Set());
      const isNew = !keys.has(key) && !keys.has(span.start);
      keys.add(key).add(span.start);
      return isNew;
    });
}
