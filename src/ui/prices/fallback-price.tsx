import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { Card, Skeleton } from "../kit/card";
import { FormDialog } from "../kit/dialog";
import { ErrorNote } from "../kit/error-note";
import { formatRate } from "./rate-columns";
import { RateFields, type Rates, readRates } from "./rate-fields";
import { RemovePrice } from "./remove-price";

export function FallbackPrice(): ReactNode {
  const [editing, setEditing] = useState(false);
  const { data: price, error } = useQuery({
    queryKey: ["fallback-price"],
    queryFn: async () => (await api.workspace.get.query({})).fallbackPrice,
  });
  if (price === undefined) {
    return error ? (
      <ErrorNote>Could not load the fallback price. {error.message}</ErrorNote>
    ) : (
      <Skeleton className="h-28" />
    );
  }
  const actions = (
    <div className="flex gap-1.5">
      <Allowed to="administer">
        <Button onClick={() => setEditing(true)}>{price ? "Edit fallback" : "Set fallback"}</Button>
      </Allowed>
      {price && (
        <RemovePrice
          what="the fallback price"
          consequence="Tokens under a budget will be refused for every model that has no price of its own."
          remove={() => api.workspace.update.mutate({ fallbackPrice: null })}
        />
      )}
    </div>
  );
  return (
    <Card title="Fallback price" action={actions}>
      <p className="-mt-2 text-[13px] text-muted">
        {price
          ? `A text model with no other price counts as ${formatRate(price.inputPerMillion)} in and ${formatRate(price.outputPerMillion)} out.`
          : "None is set, so a token under a budget is refused when it calls a model with no price."}
      </p>
      {editing && <FallbackDialog start={price} onClose={() => setEditing(false)} />}
    </Card>
  );
}

function FallbackDialog({ start, onClose }: { start: Rates | null; onClose: () => void }): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: (form: FormData) => api.workspace.update.mutate({ fallbackPrice: readRates(form) }),
    onSuccess: () => {
      toast.success("The fallback price was saved.");
      onClose();
    },
  });
  return (
    <FormDialog
      title="Fallback price"
      description="Dollars for a million tokens. Choose high: a model that costs more than this can spend past a budget."
      submitLabel="Save fallback"
      busy={isPending}
      error={error?.message}
      onSubmit={mutate}
      onClose={onClose}
    >
      <RateFields start={start} required />
    </FormDialog>
  );
}
