import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { Checkbox, FieldGroup, TextAreaField } from "../kit/field";
import type { Entry, Review } from "./types";

export const RATINGS = [1, 2, 3, 4, 5];

interface Props {
  agent: Entry;
  review: Review | undefined;
  onClose: () => void;
}

export function ReviewDialog({ agent, review, onClose }: Props): ReactNode {
  const saving = useMutation({
    mutationFn: (form: FormData) =>
      api.reviews.write.mutate({
        id: agent.id,
        rating: Number(form.get("rating")),
        comment: String(form.get("comment")).trim() || null,
      }),
    onSuccess: onClose,
  });
  return (
    <FormDialog
      title={`Review ${agent.name}`}
      description={`${agent.shared ? "Everyone on this deployment" : "This workspace"} can read it, with your name.`}
      submitLabel="Post review"
      busy={saving.isPending}
      error={saving.error?.message}
      onSubmit={saving.mutate}
      onClose={onClose}
    >
      <FieldGroup label="Rating" hint="From 1, the worst, to 5, the best.">
        <div className="flex gap-5">
          {RATINGS.map((rating) => (
            <Checkbox
              key={rating}
              type="radio"
              name="rating"
              required
              value={rating}
              defaultChecked={rating === review?.rating}
            >
              {rating}
            </Checkbox>
          ))}
        </div>
      </FieldGroup>
      <TextAreaField
        label="Comment"
        name="comment"
        maxLength={2000}
        placeholder="Optional"
        defaultValue={review?.comment ?? ""}
      />
    </FormDialog>
  );
}
