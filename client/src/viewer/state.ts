// What a viewer keeps across a reload, and what a saved layout holds. Both are released formats: fields may be added, with a
// default, but never renamed or retyped without a migration.

import * as v from 'valibot';
import { AXES } from '@shared/assets/asset';
import { FORMS } from '@shared/buffers/dumps/dump';
import { CONVENTION_IDS } from '@shared/codecs/conventions';
import { keysOf } from '@shared/collections';
import { INSPECTED_KINDS } from '@shared/protocol';

const text = (fallback = ''): v.GenericSchema<unknown, string> => v.fallback(v.string(), fallback);
const flag = (fallback = false): v.GenericSchema<unknown, boolean> => v.fallback(v.boolean(), fallback);
const count = (): v.GenericSchema<unknown, number> => v.fallback(v.pipe(v.number(), v.safeInteger(), v.minValue(0)), 0);
const choice = <const T extends string>(options: readonly [T, ...T[]]): v.GenericSchema<unknown, T> =>
  v.fallback(v.picklist(options), options[0]);

/** Fields hold what the user typed, valid or not. An empty one means the default. */
const layoutFields = {
  layout: text(),
  offset: text(),
  stride: text(),
  width: text(),
  height: text(),
  rowPitch: text(),
  rowAlignment: choice(['1', '4', '256']),
  byteOrder: choice(['little', 'big']),
  convention: choice(['auto', ...CONVENTION_IDS]),
};

export const LayoutOptionsSchema = v.object(layoutFields);
const form = choice(['auto', ...keysOf(FORMS)]);
/** What a file remembers. */
export const FileOptionsSchema = v.object({ ...layoutFields, form });
export const SavedLayoutSchema = v.object({ name: v.string(), ...layoutFields });

export const TABS = ['table', 'image', 'statistics', 'store', 'choose', 'overview', 'probe'] as const;

const VIEWER_VERSION = 2;

const ViewerFields = v.object({
  version: v.fallback(v.number(), VIEWER_VERSION),
  ...layoutFields,
  text: text(),
  form,
  tab: choice(TABS),
  attribute: count(),
  topRow: v.fallback(v.pipe(v.number(), v.minValue(0)), 0),
  row: count(),
  column: count(),
  comparesHardware: flag(),
  hiddenChannels: text(),
  display: choice(['auto', 'srgb', 'linear']),
  low: text(),
  high: text(),
  view: v.fallback(
    v.nullable(v.object({ zoom: v.pipe(v.number(), v.gtValue(0)), x: v.number(), y: v.number() })),
    null,
  ),
  storeAs: text('GL_RGB565'),
  tolerance: text(),
  /** Null until one is chosen. */
  part: v.fallback(v.nullable(v.record(v.picklist(AXES), v.number())), null),
  showsRaw: flag(),
  showsMore: flag(),
  showsCodes: flag(true),
  showsBytes: flag(true),
});

/** Version 1 knew no containers, and showed every file's raw bytes. */
export const ViewerStateSchema = v.pipe(
  ViewerFields,
  v.transform((state) => (state.version === 1 ? { ...state, version: VIEWER_VERSION, showsRaw: true } : state)),
);

export const InspectorStateSchema = v.object({
  version: v.fallback(v.number(), 1),
  value: text('0.25'),
  kind: choice(INSPECTED_KINDS),
  /** Which of several values is shown. */
  item: count(),
  bits: v.fallback(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(32)), 8),
  convention: v.fallback(v.picklist(CONVENTION_IDS), 'gl'),
  code: v.fallback(v.nullable(v.pipe(v.number(), v.safeInteger())), null),
});

export type LayoutOptions = v.InferOutput<typeof LayoutOptionsSchema>;
export type FileOptions = v.InferOutput<typeof FileOptionsSchema>;
export type SavedLayout = v.InferOutput<typeof SavedLayoutSchema>;
export type ViewerState = v.InferOutput<typeof ViewerStateSchema>;
export type InspectorState = v.InferOutput<typeof InspectorStateSchema>;

/** Whatever is missing or damaged takes its default; the rest is kept. */
export function restore<State>(schema: v.GenericSchema<unknown, State>, stored: unknown): State {
  return v.parse(schema, typeof stored === 'object' && stored !== null ? stored : {});
}

/** The layout's own fields, out of a viewer's state or a saved layout. */
export function layoutOptionsOf(source: LayoutOptions): LayoutOptions {
  return v.parse(LayoutOptionsSchema, source);
}
