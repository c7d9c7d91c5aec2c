import { type ReactNode, useState } from "react";
import { Button } from "../kit/button";
import { ConfirmDialog } from "../kit/confirm-dialog";

interface Props {
  label: string;
  title: string;
  description: string;
  action: () => Promise<unknown>;
}

/** A button that asks before it acts. */
export function Confirmed({ label, ...question }: Props): ReactNode {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button onClick={() => setAsking(true)}>{label}</Button>
      {asking && <ConfirmDialog {...question} confirmLabel={label} onClose={() => setAsking(false)} />}
    </>
  );
}
