import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";

export function ErrorNote({ children }: { children: ReactNode }): ReactNode {
  return (
    <p
      role="alert"
      className="flex gap-2 rounded-md border border-danger/25 bg-danger/5 px-3 py-2 text-[13px] text-danger"
    >
      <CircleAlert className="mt-0.5 size-4 shrink-0" />
      <span className="min-w-0 whitespace-pre-line wrap-anywhere">{children}</span>
    </p>
  );
}
