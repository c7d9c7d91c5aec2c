import { ChevronDown } from "lucide-react";
import { type ComponentProps, type ReactNode, useId } from "react";

// Phones zoom in on a control whose text is under 16 px.
const CONTROL =
  "h-10 w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-base shadow-xs placeholder:text-muted/70 focus-visible:-outline-offset-1 disabled:border-line disabled:bg-subtle disabled:shadow-none md:h-9 md:text-sm";

export function Input(props: ComponentProps<"input">): ReactNode {
  return <input autoComplete="off" autoCapitalize="off" spellCheck={false} className={CONTROL} {...props} />;
}

export function Select(props: ComponentProps<"select">): ReactNode {
  return (
    <div className="relative">
      <select className={`${CONTROL} appearance-none pr-8`} {...props} />
      <ChevronDown className="pointer-events-none absolute top-1/2 right-2.5 size-4 -translate-y-1/2 text-muted" />
    </div>
  );
}

interface Labelled {
  label: string;
  hint?: ReactNode;
}

export function InputField({ label, hint, ...props }: Labelled & ComponentProps<"input">): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(ids) => <Input {...ids} {...props} />}
    </Field>
  );
}

export function SelectField({ label, hint, ...props }: Labelled & ComponentProps<"select">): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(ids) => <Select {...ids} {...props} />}
    </Field>
  );
}

export function TextAreaField({
  label,
  hint,
  code,
  ...props
}: Labelled & { code?: boolean } & ComponentProps<"textarea">): ReactNode {
  const className = `${CONTROL} min-h-28 py-2 ${code ? "font-mono md:text-xs/5" : ""}`;
  return (
    <Field label={label} hint={hint}>
      {(ids) => <textarea spellCheck={!code} className={className} {...ids} {...props} />}
    </Field>
  );
}

interface FieldProps extends Labelled {
  children: (ids: { id: string; "aria-describedby": string | undefined }) => ReactNode;
}

function Field({ label, hint, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className="flex min-w-0 flex-col gap-1.5">
      <label htmlFor={id} className="text-[13px] font-medium">
        {label}
      </label>
      {children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}
      {hint && (
        <p id={`${id}-hint`} className="text-xs text-muted">
          {hint}
        </p>
      )}
    </div>
  );
}

export function FieldGroup({ label, hint, children }: Labelled & { children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0 space-y-1.5">
      <legend className="text-[13px] font-medium">{label}</legend>
      {children}
      {hint && <p className="text-xs text-muted">{hint}</p>}
    </fieldset>
  );
}

export function Checkbox({ children, ...props }: ComponentProps<"input">): ReactNode {
  return (
    <label className="flex min-h-7 min-w-0 cursor-pointer items-center gap-2 text-[13px]">
      <input type="checkbox" className="size-4 shrink-0" {...props} />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </label>
  );
}
