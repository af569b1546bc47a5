// For each attribute of each mesh, the smallest format that glTF allows within a tolerance.

import { type JSX } from 'preact';
import { type PartInfo } from '@shared/assets/asset';
import {
  type MeshAttribute,
  meshOptions,
  type Option,
  type Options,
  smallestOption,
} from '@shared/assets/gltf/quantization';
import { viewOf } from '@shared/buffers/view';
import { at, groupBy } from '@shared/collections';
import { attempt, InputError } from '@shared/input-error';
import { printCount, printNumber, printSize } from '@shared/numbers/print';
import { type Checkpoint, runWork } from '../../buffer/checkpoint';
import { DataTable } from '../controls';
import { Problem, TaskStatus, useTask } from '../task';
import { FRESH_PART } from './parts-panel';
import { type StateProps } from './tab';
import { parseTolerance, ToleranceField } from './tolerance';
import { receive } from './transfers';

const NEEDS: Readonly<Record<Option['needs'], string>> = {
  core: '',
  extension: 'KHR_mesh_quantization',
  fitted: 'KHR_mesh_quantization, and a scale and offset',
  transformed: 'KHR_texture_transform, for a scale and offset',
};

interface Row {
  readonly part: PartInfo;
  /** Or why it could not be read. */
  readonly options: Options | string;
}

async function attributeOf(part: PartInfo, index: number, checkpoint: Checkpoint): Promise<MeshAttribute | string> {
  if (part.problem || !part.use) return part.problem ?? '';
  try {
    const { bytes, arrangement } = await receive(index, checkpoint);
    const [surface, second] = arrangement ? viewOf(bytes, arrangement).surfaces : [];
    return surface && !second ? { use: part.use, surface } : 'a matrix is left as it is';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

async function measure(parts: readonly PartInfo[], checkpoint: Checkpoint): Promise<Row[]> {
  const entries = [...parts.entries()].filter(([, { use }]) => use);
  const rows: Row[] = [];
  for (const mesh of groupBy(entries, ([, { use }]) => String(use?.mesh))) {
    const pause = (): Promise<void> => checkpoint(rows.length / entries.length);
    await pause();
    const attributes: (MeshAttribute | string)[] = [];
    for (const [index, part] of mesh) attributes.push(await attributeOf(part, index, pause));
    const readable = attributes.filter((attribute) => typeof attribute !== 'string');
    const options = await runWork(meshOptions(readable), pause);
    attributes.forEach((attribute, position) =>
      rows.push({
        part: at(mesh, position)[1],
        options: typeof attribute === 'string' ? attribute : at(options, readable.indexOf(attribute)),
      }),
    );
  }
  return rows;
}

function verdictOf(rows: readonly Row[], tolerance: number): string {
  const lists = rows.map(({ options }) => options).filter((options) => typeof options !== 'string');
  const before = lists.reduce((sum, [current]) => sum + current.bytes, 0);
  const after = lists.reduce((sum, options) => sum + smallestOption(options, tolerance).bytes, 0);
  const saving = `saving ${printSize(before - after)} (${Math.round((100 * (before - after)) / (before || 1))}%)`;
  const skipped = rows.length > lists.length ? `, without ${printCount(rows.length - lists.length, 'attribute')}` : '';
  return `${printSize(before)} → ${printSize(after)}, ${saving}${skipped}`;
}

function cellsOf({ part, options }: Row, tolerance: number): (string | number)[] {
  if (typeof options === 'string') return [part.format, '', '', '', '', options];
  const [current] = options;
  const best = smallestOption(options, tolerance);
  if (best === current) return [current.format, current.bytes, 'as it is', current.bytes, '', ''];
  return [current.format, current.bytes, best.format, best.bytes, printNumber(best.error, 3), NEEDS[best.needs]];
}

export function OverviewTab({ parts, state, update }: StateProps & { parts: readonly PartInfo[] }): JSX.Element {
  const task = useTask((checkpoint) => measure(parts, checkpoint), [parts]);
  const parsed = attempt(() => parseTolerance(state.tolerance));
  const tolerance = parsed instanceof InputError ? 0 : parsed;
  const nameOf = ({ part }: Row): JSX.Element => (
    <button class="link" onClick={() => update({ part: part.address, tab: 'table', ...FRESH_PART })}>
      {part.label}
    </button>
  );
  return (
    <>
      <div class="fields">
        <ToleranceField state={state} update={update} />
        <p class="verdict" role="status">
          {task.result && verdictOf(task.result, tolerance)}
        </p>
      </div>
      {parsed instanceof InputError && <Problem text={parsed.message} />}
      <TaskStatus task={task} label="Measuring" />
      {groupBy(task.result ?? [], ({ part }) => part.group).map((rows) => (
        <DataTable
          label={rows[0].part.group}
          headings={[rows[0].part.group, 'Format', 'Bytes', 'Smallest', 'Bytes', 'Worst error', 'Needs']}
          rows={rows.map((row) => [nameOf(row), ...cellsOf(row, tolerance)])}
        />
      ))}
      {task.result && (
        <p class="dim">
          Errors are in each accessor's own units. Bytes are those on the GPU, with each vertex's attribute padded to 4.
        </p>
      )}
    </>
  );
}
