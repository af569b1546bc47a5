import { type ComponentChildren, type JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Dump, FORMS } from '@shared/buffers/dumps/dump';
import { guessLayouts } from '@shared/buffers/guess-layout';
import { type BufferView } from '@shared/buffers/view';
import { ALL_CONVENTIONS, CONVENTIONS } from '@shared/codecs/conventions';
import { keysOf } from '@shared/collections';
import { type LayoutOptions, layoutOptionsOf, type SavedLayout, type ViewerState } from '../../../viewer/state';
import { defaultLayout } from '../../buffer/buffer-view';
import { SelectField, TextField } from '../controls';
import { post } from '../host';
import { type StateProps } from './tab';

interface Props extends StateProps {
  readonly dump: Dump | undefined;
  readonly view: BufferView | undefined;
  readonly layouts: readonly SavedLayout[];
  readonly children: ComponentChildren;
}

/** A new layout makes the old position and range of the image meaningless. */
export const FRESH_IMAGE = { view: null, low: '', high: '' } as const;

type Binder = <Key extends keyof LayoutOptions>(
  key: Key,
) => { value: LayoutOptions[Key]; onChange: (value: LayoutOptions[Key]) => void };

function binderOf({ state, update }: StateProps): Binder {
  return (key) => ({
    value: state[key],
    onChange: (value) =>
      update(key === 'convention' || key === 'byteOrder' ? { [key]: value } : { [key]: value, ...FRESH_IMAGE }),
  });
}

/** A folded field that changes the result must not be a secret. */
function foldedSettings({
  form,
  convention,
  byteOrder,
  offset,
  height,
  rowPitch,
  rowAlignment,
  width,
}: ViewerState): string[] {
  const rows = [
    height && `height ${height}`,
    rowPitch && `pitch ${rowPitch}`,
    rowAlignment !== '1' && `rows aligned to ${rowAlignment}`,
  ];
  return [
    form !== 'auto' && FORMS[form],
    convention !== 'auto' && CONVENTIONS[convention].label,
    byteOrder === 'big' && 'big-endian',
    offset && `offset ${offset}`,
    ...(width ? rows : []),
  ].filter((setting): setting is string => Boolean(setting));
}

function SavedLayouts({ state, update, layouts }: Props): JSX.Element {
  const options = layoutOptionsOf(state);
  const saved = layouts.find((layout) => JSON.stringify(layoutOptionsOf(layout)) === JSON.stringify(options));
  const load = (name: string): void => {
    const layout = layouts.find((each) => each.name === name);
    if (layout) update({ ...layoutOptionsOf(layout), ...FRESH_IMAGE });
  };
  return (
    <>
      {layouts.length > 0 && (
        <SelectField
          label="Saved layouts"
          value={saved?.name ?? ''}
          options={[['', ''], ...layouts.map(({ name }) => [name, name] as const)]}
          onChange={load}
        />
      )}
      {saved && <button onClick={() => post({ type: 'deleteLayout', name: saved.name })}>Delete layout</button>}
      {!saved && <button onClick={() => post({ type: 'saveLayout', options })}>Save layout…</button>}
    </>
  );
}

function MoreFields(props: Props): JSX.Element {
  const { state, update, view } = props;
  const bind = binderOf(props);
  const hasRows = state.width.trim() !== '';
  const ifRows = (value: number | undefined): string => (hasRows ? String(value ?? '') : '');
  return (
    <div class="fields">
      <TextField label="Offset" placeholder="0" {...bind('offset')} />
      <TextField label="Height" disabled={!hasRows} placeholder={ifRows(view?.height)} {...bind('height')} />
      <TextField
        label="Row pitch"
        disabled={!hasRows}
        placeholder={ifRows(view?.grid.rowPitch)}
        {...bind('rowPitch')}
      />
      <SelectField
        label="Align rows"
        disabled={!hasRows || state.rowPitch !== ''}
        options={[
          ['1', 'Tight'],
          ['4', '4 bytes'],
          ['256', '256 bytes'],
        ]}
        {...bind('rowAlignment')}
      />
      <SelectField
        label="Byte order"
        options={[
          ['little', 'Little-endian'],
          ['big', 'Big-endian'],
        ]}
        {...bind('byteOrder')}
      />
      <SelectField
        label="Convention"
        options={[['auto', 'By format'], ...ALL_CONVENTIONS.map(({ id, label }) => [id, label] as const)]}
        {...bind('convention')}
      />
      <SelectField
        label="Input form"
        value={state.form}
        options={[['auto', 'Detect'], ...keysOf(FORMS).map((form) => [form, FORMS[form]] as const)]}
        onChange={(form) => update({ form })}
      />
      <SavedLayouts {...props} />
    </div>
  );
}

function Guesses({ dump: { bytes }, update }: StateProps & { dump: Dump }): JSX.Element {
  const guesses = useMemo(() => guessLayouts(bytes), [bytes]);
  return (
    <>
      {guesses.map(({ layout, width, reason }) => (
        <p class="guess">
          <span class="dim">A guess: </span>
          <button
            class="link"
            onClick={() =>
              update({ layout, stride: '', width: String(width ?? ''), ...(width && { tab: 'image' }), ...FRESH_IMAGE })
            }
          >
            {layout}
          </button>
          <span class="dim">{`, since ${reason}`}</span>
        </p>
      ))}
    </>
  );
}

export function LayoutPanel(props: Props): JSX.Element {
  const { state, update, dump, view, children } = props;
  const bind = binderOf(props);
  const { showsMore } = state;
  const folded = foldedSettings(state);
  return (
    <>
      <div class="fields">
        <TextField
          wide
          label="Layout"
          placeholder={`${defaultLayout(dump)}, or position: float32x3, normal: snorm8x4`}
          {...bind('layout')}
        />
        <button onClick={() => post({ type: 'pickFormat', field: 'layout' })}>Find format…</button>
        <TextField label="Stride" placeholder={String(view?.grid.stride ?? '')} {...bind('stride')} />
        <TextField label="Width" placeholder={String(view?.width ?? '')} {...bind('width')} />
        <button aria-expanded={showsMore} onClick={() => update({ showsMore: !showsMore })}>
          {showsMore ? 'Less' : 'More'}
        </button>
        {children}
        {!showsMore && folded.length > 0 && <span class="check dim">{folded.join(', ')}</span>}
      </div>
      {showsMore && <MoreFields {...props} />}
      {dump && !dump.element && !dump.layout && !state.layout.trim() && (
        <Guesses dump={dump} state={state} update={update} />
      )}
    </>
  );
}
