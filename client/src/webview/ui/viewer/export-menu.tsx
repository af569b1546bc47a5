import { type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { parseFormat } from '@shared/formats/catalogue';
import { type Checkpoint, runWork } from '../../buffer/checkpoint';
import { toCsv, toJson } from '../../buffer/export';
import { toPng } from '../../buffer/png';
import { requantized } from '../../buffer/samples';
import { SelectField } from '../controls';
import { post } from '../host';
import { TaskStatus, useTask } from '../task';
import { lookOf } from './image-controls';
import { type TabProps } from './tab';

type Kind = 'csv' | 'json' | 'png';
type Props = TabProps & { readonly form: string };

async function deliver(props: Props, kind: Kind, copies: boolean, checkpoint: Checkpoint): Promise<void> {
  const { view, surface, decoder, form, state } = props;
  if (kind === 'png') {
    const target = state.tab === 'store' ? parseFormat(state.storeAs) : undefined;
    const store = target && ((values: Float32Array): Float32Array => requantized(values, target, surface.convention));
    const blob = await toPng(surface, view.width, lookOf(props), decoder, checkpoint, store);
    if (copies) await navigator.clipboard.write([new ClipboardItem({ [blob.type]: blob })]);
    else post({ type: 'export', extension: kind, bytes: new Uint8Array(await blob.arrayBuffer()) });
    return;
  }
  const text = await runWork(kind === 'csv' ? toCsv(view) : toJson(view, form), checkpoint);
  post(copies ? { type: 'copy', text } : { type: 'export', extension: kind, bytes: new TextEncoder().encode(text) });
}

export function ExportMenu(props: Props): JSX.Element {
  const [kind, setKind] = useState<Kind>('csv');
  const [request, setRequest] = useState<{ copies: boolean }>();
  const task = useTask((checkpoint) => request && deliver(props, kind, request.copies, checkpoint), [request]);
  return (
    <div
      class={
        props.state.showsMore || (props.state.part && !props.state.showsRaw) ? 'bar export' : 'bar export foldable'
      }
    >
      <TaskStatus task={task} label="Exporting" />
      {request?.copies && task.status === 'done' && (
        <span role="status" class="dim">
          Copied
        </span>
      )}
      <SelectField
        label="Export as"
        value={kind}
        options={[
          ['csv', 'CSV'],
          ['json', 'JSON'],
          ['png', 'PNG'],
        ]}
        onChange={(next) => (setKind(next), setRequest(undefined))}
      />
      <button onClick={() => setRequest({ copies: true })}>Copy</button>
      <button onClick={() => setRequest({ copies: false })}>Export…</button>
    </div>
  );
}
