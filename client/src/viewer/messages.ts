// The messages between the extension host and its webviews. Each side validates what it receives.

import * as v from 'valibot';
import { type Contents, type PartInfo } from '@shared/assets/asset';
import { type Container } from '@shared/assets/identify';
import {
  InspectorStateSchema,
  FileOptionsSchema,
  LayoutOptionsSchema,
  SavedLayoutSchema,
  ViewerStateSchema,
} from './state';

const Bytes = v.custom<Uint8Array>((value) => ArrayBuffer.isView(value));
const FormatField = v.picklist(['layout', 'storeAs']);

const Whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const SourceKindSchema = v.picklist(['text', 'file', 'memory']);

export interface MemoryStatus {
  readonly label: string;
  readonly state: 'stopped' | 'running' | 'ended';
  /** Counts the program's stops. */
  readonly stop: number;
  /** Why it cannot be found at this stop. */
  readonly problem: string | undefined;
}

/** Empty for bytes that are no container. */
export interface Description {
  readonly fileName?: string;
  readonly container?: Container;
  readonly parts?: readonly PartInfo[];
  /** Why a container has no parts. */
  readonly problem?: string;
  readonly memory?: MemoryStatus;
}

export type PayloadDetails = Partial<Omit<Contents, 'bytes'>>;

/** Plain data that our own host has built. */
const record = <T>(): v.GenericSchema<unknown, T> =>
  v.custom<T>((value) => typeof value === 'object' && value !== null);

export const ToHostSchema = v.variant('type', [
  v.object({ type: v.literal('ready'), hasState: v.boolean() }),
  v.object({ type: v.literal('describe'), id: Whole }),
  /** The webview asks for each piece of a transfer in turn. */
  v.object({ type: v.literal('read'), id: Whole, transfer: Whole, part: v.optional(Whole), offset: Whole }),
  v.object({ type: v.literal('pickFormat'), field: FormatField }),
  v.object({ type: v.literal('saveLayout'), options: LayoutOptionsSchema }),
  v.object({ type: v.literal('rememberLayout'), options: FileOptionsSchema }),
  v.object({ type: v.literal('deleteLayout'), name: v.string() }),
  v.object({ type: v.literal('copy'), text: v.string() }),
  v.object({ type: v.literal('export'), extension: v.picklist(['csv', 'json', 'png']), bytes: Bytes }),
]);

export const ToWebviewSchema = v.variant('type', [
  v.object({ type: v.literal('open'), state: v.optional(ViewerStateSchema), source: SourceKindSchema }),
  v.object({ type: v.literal('changed') }),
  v.object({ type: v.literal('described'), id: Whole, description: record<Description>() }),
  v.object({
    type: v.literal('piece'),
    id: Whole,
    total: Whole,
    bytes: Bytes,
    gaps: v.array(v.object({ offset: Whole, length: Whole })),
    details: record<PayloadDetails>(),
  }),
  v.object({ type: v.literal('failed'), id: Whole, message: v.string() }),
  v.object({ type: v.literal('layouts'), layouts: v.array(SavedLayoutSchema) }),
  v.object({ type: v.literal('formatPicked'), field: FormatField, name: v.string() }),
  v.object({ type: v.literal('inspect'), state: InspectorStateSchema }),
]);

export type ToHost = v.InferOutput<typeof ToHostSchema>;
export type ToWebview = v.InferOutput<typeof ToWebviewSchema>;
export type SourceKind = v.InferOutput<typeof SourceKindSchema>;
export type SourceRequest = Extract<ToHost, { type: 'describe' | 'read' }>;
