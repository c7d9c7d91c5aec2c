import { LoaderCircle } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

const BASE =
  "inline-flex h-9 shrink-0 cursor-pointer items-center justify-center gap-1.5 whitespace-nowrap rounded-md text-[13px] font-medium transition-colors aria-disabled:cursor-default aria-disabled:opacity-60 disabled:cursor-default disabled:opacity-60 md:h-8 [&_svg]:size-3.5";

const VARIANTS = {
  primary: "bg-accent-solid px-3 text-white shadow-xs hover:bg-accent-solid/90",
  secondary: "border bg-surface px-3 shadow-xs hover:bg-subtle",
  ghost: "min-w-9 px-2 text-muted hover:bg-subtle hover:text-ink md:min-w-8",
  kill: "border bg-surface px-3 text-danger shadow-xs hover:border-danger/40 hover:bg-danger/5",
  danger: "bg-danger-solid px-3 text-white shadow-xs hover:bg-danger-solid/90",
};

interface ButtonProps extends ComponentProps<"button"> {
  variant?: keyof typeof VARIANTS;
  busy?: boolean;
}

/** A busy button ignores clicks but is not `disabled`, which would throw away the keyboard's place. */
export function Button({
  variant = "secondary",
  busy = false,
  className = "",
  onClick,
  children,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={`${BASE} ${VARIANTS[variant]} ${busy ? "[&>svg~svg]:hidden" : ""} ${className}`}
      {...props}
    >
      {busy && <LoaderCircle className="motion-safe:animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant = "primary",
  ...props
}: Pick<ButtonProps, "variant"> & ComponentProps<typeof Link>): ReactNode {
  return <Link className={`${BASE} ${VARIANTS[variant]}`} {...props} />;
}
