import { type JSX } from 'preact';
import { type ChannelType, typeName, wrapCode } from '@shared/codecs/channel-type';
import { ALL_CONVENTIONS, CONVENTIONS, conventionsLabel } from '@shared/codecs/conventions';
import { printDecoded } from '@shared/codecs/decode';
import { explain, groupAgreeing, printCode, printSteps } from '@shared/codecs/explain';
import { at, range } from '@shared/collections';
import { inspect, INSPECTED_WIDTHS, inspectedType, typeOfItem } from '@shared/conversions/inspected';
import { type Component, parseValues } from '@shared/conversions/parse-values';
import { describeColourIn, valueFor } from '@shared/conversions/pieces';
import { attempt, InputError } from '@shared/input-error';
import { printDecimal, printError, printHex, printTyped } from '@shared/numbers/print';
import { type InspectorState, InspectorStateSchema } from '../../../viewer/state';
import { DataTable, SelectField, TextField } from '../controls';
import { type Update, useHostState } from '../host';
import { Problem } from '../task';
import { ErrorCurve } from './error-curve';
import { NumberLines } from './number-lines';

const KINDS: readonly (readonly [InspectorState['kind'], string])[] = [
  ['unorm', 'UNORM'],
  ['snorm', 'SNORM'],
  ['srgb', 'sRGB'],
  ['float', 'Float'],
  ['mantissa', 'RGB9E5'],
  ['xr', 'XR_BIAS'],
  ['uint', 'UINT'],
  ['sint', 'SINT'],
];

function Bits({
  code,
  type,
  onChange,
}: {
  code: number;
  type: ChannelType;
  onChange: (code: number) => void;
}): JSX.Element {
  return (
    <div class="bit-buttons" role="group" aria-label="Bits of the code">
      {range(type.bits)
        .reverse()
        .map((bit) => {
          const isSet = ((BigInt(code) >> BigInt(bit)) & 1n) === 1n;
          return (
            <button
              aria-label={`Bit ${bit}`}
              title={`Bit ${bit}`}
              aria-pressed={isSet}
              onClick={() => onChange(wrapCode(BigInt(code) ^ (1n << BigInt(bit)), type))}
            >
              {Number(isSet)}
            </button>
          );
        })}
    </div>
  );
}

interface ResultsProps {
  readonly items: readonly Component[];
  readonly state: InspectorState;
  readonly update: Update<InspectorState>;
}

function Results({ items, state, update }: ResultsProps): JSX.Element {
  const index = Math.min(state.item, items.length - 1);
  const type = typeOfItem(items, index, inspectedType(state));
  const all = ALL_CONVENTIONS.map((convention) => inspect(items, index, type, convention));
  const encodings = all.map(({ encoding }) => encoding);
  const own = all.find(({ encoding }) => encoding.convention.id === state.convention) ?? at(all, 0);
  // Clicked bits can make a code that no value encodes to, such as the second -1.
  const code = state.code ?? own.encoding.code;
  const pick = (picked: number): void => {
    const values = items.map((item) => printTyped(valueFor(item, type)));
    const decoded = own.decode(picked);
    update({ value: values.with(index, decoded.overScale ?? printTyped(decoded.value)).join(', '), code: picked });
  };
  const rows = groupAgreeing(encodings).map((group) => {
    const [first] = group;
    return [
      conventionsLabel(group.map((each) => each.convention)),
      type.kind === 'float' ? printHex(first.code, type.bits) : `${first.code} (${printHex(first.code, type.bits)})`,
      printDecoded(first.decoded),
      printError(first.error),
      printSteps(first),
    ];
  });
  return (
    <>
      <DataTable label="Results" headings={['Convention', 'Code', 'Decodes to', 'Error', 'Steps']} rows={rows} />
      <p class="dim">{explain(encodings).join(' ')}</p>
      <div class="bar">
        <Bits code={code} type={type} onChange={pick} />
        <span class="picked">
          code {printCode(code, type)} {own.decode(code).approximate ? '' : '= '}
          {printDecoded(own.decode(code))}
          {code !== own.encoding.code && `; encoding that value gives ${printCode(own.encoding.code, type)}`}
        </span>
      </div>
      <h3>Representable values (ticks) and the thresholds between them (dashes)</h3>
      <NumberLines lines={all} />
      <ErrorCurve encoding={own.encoding} />
    </>
  );
}

function BitCount({ state, update }: Omit<ResultsProps, 'items'>): JSX.Element | null {
  const [widths, { bits }] = [INSPECTED_WIDTHS[state.kind], inspectedType(state)];
  const [least, most] = [at(widths, 0), at(widths, widths.length - 1)];
  if (least === most) return null;
  if (most - least >= widths.length) {
    const options = widths.map((width) => [String(width), typeName({ kind: state.kind, bits: width })] as const);
    return (
      <SelectField
        label="Type"
        value={String(bits)}
        options={options}
        onChange={(width) => update({ bits: Number(width) })}
      />
    );
  }
  return (
    <label class="field">
      <span>Bits: {bits}</span>
      <input
        type="range"
        aria-label="Bit count"
        min={least}
        max={most}
        value={bits}
        onInput={(event) => update({ bits: event.currentTarget.valueAsNumber })}
      />
    </label>
  );
}

function labelOf({ entry, value }: Component, index: number, items: readonly Component[]): string {
  const channel = index - items.findIndex((item) => item.entry === entry);
  return `${entry.kind === 'colour' ? 'RGBA'.charAt(channel) : index + 1}: ${printDecimal(value)}`;
}

export function Inspector(): JSX.Element {
  const [state, change] = useHostState(InspectorStateSchema, (message, replace) =>
    message.type === 'inspect' ? replace(message.state) : undefined,
  );
  const update: Update<InspectorState> = (next) => change({ code: null, ...next });
  const typed = attempt(() => parseValues(state.value));
  const { items = [], notes = [] } = typed instanceof InputError ? {} : typed;
  const isColour = items.some(({ entry }) => entry.kind === 'colour');
  return (
    <main class="inspector">
      <div class="fields">
        <TextField wide label="Value" value={state.value} onChange={(value) => update({ value })} />
        {items.length > 1 && (
          <SelectField
            label="Component"
            value={String(Math.min(state.item, items.length - 1))}
            options={items.map((item, index) => [String(index), labelOf(item, index, items)])}
            onChange={(item) => update({ item: Number(item) })}
          />
        )}
        <SelectField
          label="Kind"
          value={state.kind}
          options={KINDS}
          onChange={(kind) => update({ kind, ...(kind === 'float' && { bits: 16 }) })}
        />
        <BitCount state={state} update={update} />
        <SelectField
          label="Convention"
          value={state.convention}
          options={ALL_CONVENTIONS.map(({ id }) => [id, CONVENTIONS[id].label])}
          onChange={(convention) => update({ convention })}
        />
      </div>
      {[...notes, ...(isColour ? [`This is ${describeColourIn(inspectedType(state))}`] : [])].map((note) => (
        <p class="note">{note}.</p>
      ))}
      {typed instanceof InputError ? (
        <Problem text={typed.message} />
      ) : (
        <Results items={items} state={state} update={update} />
      )}
    </main>
  );
}
