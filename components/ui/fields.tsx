"use client";

import { type ComponentProps, type ReactNode, use, useId } from "react";
import { FormState } from "./form";
import { useUiWords } from "./ui-words";

export type Option = { value: string; label: string };
export type FieldProps = {
  name: string;
  label: ReactNode;
  hint?: ReactNode;
  optional?: boolean;
  hideLabel?: boolean;
  className?: string;
};
type ControlProps = { id: string; name: string; "aria-invalid": boolean; "aria-describedby": string };

/** The error for a field, or for any part of it. */
function useFieldError(name: string): string | undefined {
  const { fields } = use(FormState);
  return fields[name] ?? Object.entries(fields).find(([path]) => path.startsWith(`${name}.`))?.[1];
}

function Remarks({ id, name, hint }: { id: string; name: string; hint?: ReactNode }): ReactNode {
  const error = useFieldError(name);
  return (
    <div id={id} className="grid gap-0.5 text-[0.8125rem] leading-snug empty:hidden">
      {error && (
        <p data-error-for={name} className="font-medium text-bad">
          {error}
        </p>
      )}
      {hint && <p className="text-muted">{hint}</p>}
    </div>
  );
}

/** Label, hint and error around any control. */
export function Field({
  name,
  label,
  hint,
  optional,
  hideLabel,
  className = "",
  children,
}: FieldProps & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const words = useUiWords();
  const id = useId();
  const invalid = useFieldError(name) !== undefined;
  return (
    <div className={`grid min-w-0 content-start gap-1.5 ${className}`}>
      <div className={hideLabel ? "sr-only" : "flex items-baseline gap-2 text-sm"}>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">{words.optional}</span>}
      </div>
      {children({ id, name, "aria-invalid": invalid, "aria-describedby": `${id}-remarks` })}
      <Remarks id={`${id}-remarks`} name={name} hint={hint} />
    </div>
  );
}

function split<Rest>({
  name,
  label,
  hint,
  optional,
  hideLabel,
  className,
  ...rest
}: FieldProps & Rest): [FieldProps, Omit<Rest, keyof FieldProps>] {
  return [{ name, label, hint, optional, hideLabel, className }, rest as Omit<Rest, keyof FieldProps>];
}

export function TextField(props: FieldProps & ComponentProps<"input">): ReactNode {
  const [field, input] = split<ComponentProps<"input">>(props);
  const look =
    input.type === "file"
      ? "file:mr-3 file:font-medium file:text-accent pt-2"
      : input.type === "color"
        ? "h-10 max-w-20 px-1"
        : "";
  return <Field {...field}>{(control) => <input className={`control ${look}`} {...control} {...input} />}</Field>;
}

export function TextArea(props: FieldProps & ComponentProps<"textarea">): ReactNode {
  const [field, textarea] = split<ComponentProps<"textarea">>(props);
  return (
    <Field {...field}>
      {(control) => <textarea rows={4} className="control py-2 leading-relaxed" {...control} {...textarea} />}
    </Field>
  );
}

/** `blank` adds a first option with no value. */
export function SelectField({
  options,
  blank,
  ...props
}: FieldProps & ComponentProps<"select"> & { options: Option[]; blank?: string }): ReactNode {
  const [field, select] = split<ComponentProps<"select">>(props);
  return (
    <Field {...field}>
      {(control) => (
        <select key={String(select.defaultValue)} className="control" {...control} {...select}>
          {blank !== undefined && <option value="">{blank}</option>}
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox({
  label,
  hint,
  className = "",
  ...input
}: Omit<FieldProps, "optional" | "hideLabel"> & ComponentProps<"input">): ReactNode {
  const id = useId();
  const invalid = useFieldError(input.name) !== undefined;
  return (
    <div className={`grid grid-cols-[auto_1fr] content-start gap-x-2.5 ${className}`}>
      <input
        id={id}
        type="checkbox"
        className="mt-1 size-4"
        aria-invalid={invalid}
        aria-describedby={`${id}-remarks`}
        {...input}
      />
      <label htmlFor={id} className="min-h-6 text-sm leading-6">
        {label}
      </label>
      <div className="col-start-2">
        <Remarks id={`${id}-remarks`} name={input.name} hint={hint} />
      </div>
    </div>
  );
}

type ChoicesProps = FieldProps & {
  options: (Option & { hint?: string })[];
  multiple?: boolean;
  defaultValue?: string | string[];
  inline?: boolean;
};

/** Radio buttons, or with `multiple` checkboxes that are sent as a list. */
export function Choices({
  name,
  label,
  hint,
  optional,
  hideLabel,
  options,
  multiple,
  defaultValue = [],
  inline,
  className = "",
}: ChoicesProps): ReactNode {
  const words = useUiWords();
  const id = useId();
  const invalid = useFieldError(name) !== undefined;
  return (
    <fieldset className={`grid min-w-0 content-start gap-1.5 ${className}`} aria-describedby={id}>
      <legend className={hideLabel ? "sr-only" : "mb-1.5 text-sm font-medium"}>
        {label} {optional && <span className="ml-1 text-xs font-normal text-muted">{words.optional}</span>}
      </legend>
      <div className={inline ? "flex flex-wrap gap-2" : "grid gap-2"}>
        {options.map((option) => (
          <label
            key={option.value}
            className="flex cursor-pointer gap-2.5 rounded-md border bg-card px-3 py-2 text-sm has-checked:border-accent has-checked:bg-accent-wash"
          >
            <input
              type={multiple ? "checkbox" : "radio"}
              name={multiple ? `${name}[]` : name}
              value={option.value}
              defaultChecked={[defaultValue].flat().includes(option.value)}
              aria-invalid={invalid}
              className="mt-0.5 size-4 shrink-0"
            />
            <span>
              {option.label}
              {option.hint && <span className="block text-[0.8125rem] text-muted">{option.hint}</span>}
            </span>
          </label>
        ))}
      </div>
      <Remarks id={id} name={name} hint={hint} />
    </fieldset>
  );
}
