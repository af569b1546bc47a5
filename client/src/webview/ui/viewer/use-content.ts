// From a source to what the tabs show: a dump under the user's layout, or a part of an asset under its own.

import { useMemo, useRef } from 'preact/hooks';
import { indexOfNearestPart } from '@shared/assets/addresses';
import { type PartInfo } from '@shared/assets/asset';
import { type Container, CONTAINERS } from '@shared/assets/identify';
import { readDump, readFile } from '@shared/buffers/dumps';
import { type Dump, FORMS } from '@shared/buffers/dumps/dump';
import { withGaps } from '@shared/buffers/gaps';
import { type ByteRange } from '@shared/buffers/surface';
import { type Arrangement, type BufferView, viewOf } from '@shared/buffers/view';
import { attempt, InputError } from '@shared/input-error';
import { printCount } from '@shared/numbers/print';
import { type Description, type SourceKind } from '../../../viewer/messages';
import { type LayoutOptions, layoutOptionsOf, type ViewerState } from '../../../viewer/state';
import { bufferViewOf, chosenConvention, purposeOf } from '../../buffer/buffer-view';
import { runWork } from '../../buffer/checkpoint';
import { latestOf, type Task, useTask } from '../task';
import { stalenessOf, useHistory } from './memory-history';
import { describeSource, receive, type Received } from './transfers';

export interface Asset {
  readonly container: Container;
  readonly parts: readonly PartInfo[];
  /** The one that is shown. */
  readonly part: PartInfo | undefined;
  readonly problem: string | undefined;
}

export interface Content {
  /** The first that has not ended well, or the last. */
  readonly task: Task<unknown>;
  readonly asset: Asset | undefined;
  /** Set where the layout is the user's. */
  readonly dump: Dump | undefined;
  readonly view: BufferView | InputError | undefined;
  /** Live memory at the stop before. */
  readonly previous: BufferView | undefined;
  /** Why live memory's bytes are old ones. */
  readonly staleness: string | undefined;
  /** The form or the container, as an id and in words. */
  readonly input: string;
  readonly title: string;
  readonly notes: readonly string[];
}

/** With no part chosen, the first that can be read. */
function partIndexOf({ parts }: Description, { part }: ViewerState): number | undefined {
  if (!parts) return undefined;
  if (!part)
    return Math.max(
      parts.findIndex(({ problem }) => !problem),
      0,
    );
  return indexOfNearestPart(
    parts.map(({ address }) => address),
    part,
  );
}

interface Loaded {
  readonly bytes: Uint8Array;
  readonly notes: readonly string[];
  readonly gaps?: readonly ByteRange[];
  readonly dump?: Dump;
  readonly arrangement?: Arrangement;
}

const loadedOf = (dump: Dump): Loaded => ({ bytes: dump.bytes, notes: dump.notes, dump });

function loadedMemory({ bytes, gaps }: Received): Loaded {
  const unreadable = gaps.reduce((sum, { length }) => sum + length, 0);
  const notes =
    unreadable > 0
      ? [
          `The debugger could not read ${printCount(unreadable, 'byte')}. Their elements show as ??, and are left out of every result.`,
        ]
      : [];
  return { ...loadedOf({ form: 'raw', bytes, notes }), gaps };
}

function viewOfLoaded(loaded: Loaded | undefined, options: LayoutOptions): BufferView | InputError | undefined {
  if (!loaded) return undefined;
  const { bytes, dump, arrangement, gaps = [] } = loaded;
  if (arrangement) return attempt(() => viewOf(bytes, arrangement, chosenConvention(options)));
  return dump && attempt(() => withGaps(bufferViewOf(dump, options), gaps));
}

const LONG_DUMP = 1 << 16;

/** `revision` counts the source's changes. */
export function useContent(kind: SourceKind | undefined, revision: number, state: ViewerState): Content {
  const { text, showsRaw } = state;
  const form = state.form === 'auto' ? undefined : state.form;
  const isPasted = kind === 'text';
  const describing = useTask(() => (kind && !isPasted ? describeSource() : undefined), [kind, revision]);
  const description = latestOf(describing);
  const container = description?.container;
  const showsPart = container !== undefined && !showsRaw;
  const index = useMemo(
    () => (description && showsPart ? partIndexOf(description, state) : undefined),
    [description, showsPart, state.part],
  );

  const memory = description?.memory;
  const isThere = memory
    ? memory.state === 'stopped' && !memory.problem
    : description && !(showsPart && description.problem);
  const receiving = useTask(
    (checkpoint) => (isThere ? receive(index, checkpoint) : undefined),
    [description, index, showsPart],
  );
  const history = useHistory(memory, receiving.result);
  const received = memory ? history.current : latestOf(receiving);

  const options = layoutOptionsOf(state);
  const purpose = useMemo(() => purposeOf(options), [options.layout, options.convention]);
  // Only numbers follow the layout, and a long dump of bytes is not read again for it.
  const isDumpOfBytes = useRef(false);
  const purposeKey = useRef(purpose);
  const isLong = (received?.bytes.length ?? text.length) > LONG_DUMP;
  if (!isLong || !isDumpOfBytes.current) purposeKey.current = purpose;
  const reading = useTask(
    async (checkpoint): Promise<Loaded | undefined> => {
      if (isPasted) return text.trim() ? loadedOf(await runWork(readDump(text, form, purpose), checkpoint)) : undefined;
      if (!received) return undefined;
      const { bytes, arrangement, notes = [] } = received;
      if (memory) return loadedMemory(received);
      return arrangement
        ? { bytes, arrangement, notes }
        : loadedOf(await runWork(readFile(bytes, form, { ...purpose, fileName: description?.fileName }), checkpoint));
    },
    [isPasted, received, text, form, purposeKey.current],
  );
  const loaded = latestOf(reading);
  isDumpOfBytes.current = loaded !== undefined && !['table', 'array'].includes(loaded.dump?.form ?? '');
  const view = useMemo(() => viewOfLoaded(loaded, options), [loaded, JSON.stringify(options)]);
  const previous = useMemo(
    () => viewOfLoaded(history.previous && loadedMemory(history.previous), options),
    [history.previous, JSON.stringify(options)],
  );

  const parts = description?.parts ?? [];
  const dump = loaded?.dump;
  const containerName = container ? CONTAINERS[container] : '';
  return {
    task: [describing, receiving].find(({ status }) => status !== 'done') ?? reading,
    asset: container && { container, parts, part: parts[index ?? -1], problem: description.problem },
    dump,
    view,
    previous: previous instanceof InputError ? undefined : previous,
    staleness: memory && stalenessOf(memory, history.stop),
    input: dump?.form ?? container ?? '',
    title: memory?.label ?? (dump ? FORMS[dump.form] : containerName),
    notes: [...(loaded?.notes ?? []), ...(view instanceof InputError ? [] : (view?.notes ?? []))],
  };
}
