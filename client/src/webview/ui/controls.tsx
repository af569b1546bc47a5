import { type ComponentChildren, type JSX } from 'preact';

interface FieldProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
  readonly disabled?: boolean;
}

export function TextField({
  label,
  value,
  onChange,
  disabled,
  placeholder,
  wide,
}: FieldProps<string> & { placeholder?: string; wide?: boolean }): JSX.Element {
  return (
    <label class={wide ? 'field wide' : 'field'}>
      <span>{label}</span>
      <input
        type="text"
        spellcheck={false}
        value={value}
        placeholder={placeholder}
        disabled={disabled}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

export type Options<Value extends string> = readonly (readonly [value: Value, label: string])[];

export function SelectField<Value extends string>({
  label,
  value,
  onChange,
  disabled,
  options,
}: FieldProps<Value> & { options: Options<Value> }): JSX.Element {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        value={value}
        aria-label={label}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.value as Value)}
      >
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Checkbox({ label, value, onChange, disabled }: FieldProps<boolean>): JSX.Element {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />{' '}
      {label}
    </label>
  );
}

interface TableProps {
  readonly label: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly ComponentChildren[])[];
  readonly markedRow?: number;
}

export function DataTable({ label, headings, rows, markedRow }: TableProps): JSX.Element {
  return (
    <table class="data" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th scope="col">{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((cells, index) => (
          <tr class={index === markedRow ? 'marked' : undefined}>
            {cells.map((cell, column) =>
              column === 0 ? <th scope="row">{cell}</th> : <td data-heading={headings[column]}>{cell}</td>,
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
