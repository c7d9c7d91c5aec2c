import { type ReactNode, useState } from "react";
import { ErrorNote } from "./error-note";

/** What a dialog and an alert dialog have in common: a sheet on phones, a centred panel otherwise. */
export const MODAL = {
  overlay:
    "fixed inset-0 z-40 flex items-end justify-center bg-scrim motion-safe:animate-appear sm:items-center sm:p-6",
  panel:
    "flex max-h-[92dvh] w-full flex-col overflow-hidden rounded-t-xl border bg-surface shadow-2xl outline-none sm:rounded-xl",
  title: "text-base font-semibold tracking-tight wrap-anywhere",
  description: "mt-1 text-[13px] text-muted",
};

/** The error sits beside the buttons, where it is seen however far a form is scrolled. */
export function ModalFooter({ error, children }: { error?: string; children: ReactNode }): ReactNode {
  return (
    <div className="space-y-3 border-t bg-page px-5 py-3">
      {error && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list of problems has to scroll by keyboard
        <div tabIndex={0} className="max-h-[40dvh] overflow-y-auto rounded-md">
          <ErrorNote>{error}</ErrorNote>
        </div>
      )}
      <div className="flex justify-end gap-2 max-sm:*:flex-1">{children}</div>
    </div>
  );
}

/** Radix gives the focus back only to its own trigger, and these modals are opened by being rendered. */
export function useReturnFocus(): () => void {
  const [opener] = useState(() => document.activeElement);
  return () => {
    if (opener instanceof HTMLElement) opener.focus();
  };
}
