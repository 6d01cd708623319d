import { useId, type ReactElement, type ReactNode } from 'react';

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  disabled?: boolean;
}

export function Checkbox({
  label,
  value,
  onChange,
  disabled,
  children,
}: FieldProps<boolean> & { children?: ReactNode }): ReactElement {
  return (
    <label className="row checkbox">
      <input type="checkbox" checked={value} disabled={disabled} onChange={(event) => onChange(event.target.checked)} />
      {children}
      {label}
    </label>
  );
}

export function Slider({
  label,
  value,
  onChange,
  min,
  max,
}: FieldProps<number> & { min: number; max: number }): ReactElement {
  const id = useId();
  return (
    <div className="row">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        className="grow"
        type="range"
        min={min}
        max={max}
        value={value}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <span style={{ minWidth: '3ch', textAlign: 'right' }}>{value}</span>
    </div>
  );
}

export interface SelectProps<Value> extends FieldProps<Value> {
  options: readonly (readonly [Value, string])[];
  /** The label is then only the accessible name. */
  isBare?: boolean;
}

export function Select<Value extends string | number>({
  label,
  value,
  onChange,
  disabled,
  options,
  isBare,
}: SelectProps<Value>): ReactElement {
  const id = useId();
  const select = (
    <select
      id={id}
      aria-label={isBare ? label : undefined}
      title={isBare ? label : undefined}
      value={value}
      disabled={disabled}
      onChange={(event) => onChange(options[event.target.selectedIndex][0])}
    >
      {options.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
  if (isBare) return select;
  return (
    <div className="row">
      <label htmlFor={id} className="grow">
        {label}
      </label>
      {select}
    </div>
  );
}
