import { useQuery } from "@tanstack/react-query";
import { Star } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { useFilteredList } from "../data/filtered-list";
import { Button } from "../kit/button";
import { Card, Skeleton } from "../kit/card";
import { ErrorNote } from "../kit/error-note";
import { Time } from "../kit/time";
import { Confirmed } from "./confirmed";
import { RATINGS, ReviewDialog } from "./review-dialog";
import type { Entry, Review } from "./types";

export function Reviews({ agent }: { agent: Entry }): ReactNode {
  const { id, can } = agent;
  const [writing, setWriting] = useState(false);
  const list = useFilteredList(["reviews", id], (cursor) =>
    api.reviews.list.query({ id, cursor, limit: 20 }),
  );
  const own = useQuery({
    queryKey: ["reviews", id, "mine"],
    queryFn: () => api.reviews.list.query({ id, mine: true }),
  });
  const mine = own.data?.items[0];
  return (
    <Card
      title="Reviews"
      text={can.review ? "One for each person." : "You wrote this entry, so its reviews are left to others."}
      action={
        can.review &&
        own.data && (
          <Button onClick={() => setWriting(true)}>{mine ? "Edit your review" : "Write a review"}</Button>
        )
      }
    >
      {list.error && <ErrorNote>Could not load the reviews. {list.error.message}</ErrorNote>}
      {list.isPending && <Skeleton className="h-16" />}
      {list.data?.length === 0 && <p className="text-[13px] text-muted">No reviews yet.</p>}
      <ul className="divide-y text-[13px]">
        {list.data?.map((review) => (
          <ReviewItem key={review.id} agent={agent} review={review} />
        ))}
      </ul>
      {list.hasNextPage && (
        <Button className="mt-3 w-full" busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
          Show older reviews
        </Button>
      )}
      {writing && <ReviewDialog agent={agent} review={mine} onClose={() => setWriting(false)} />}
    </Card>
  );
}

function ReviewItem({ agent, review }: { agent: Entry; review: Review }): ReactNode {
  const { rating, authorName, mine, comment, createdAt } = review;
  return (
    <li className="flex items-start justify-between gap-3 py-3 first:pt-0 last:pb-0">
      <div className="min-w-0 space-y-1 wrap-anywhere">
        <span role="img" aria-label={`${rating} of 5`} className="flex gap-0.5">
          {RATINGS.map((step) => (
            <Star
              key={step}
              className={`size-3.5 ${step <= rating ? "fill-current text-accent" : "text-muted"}`}
            />
          ))}
        </span>
        <p className="text-xs text-muted">
          <bdi>{authorName}</bdi>
          {mine && " (you)"} · <Time at={createdAt} />
          {agent.revisedAt && createdAt < agent.revisedAt && " · Written before the snippet last changed"}
        </p>
        {comment && <p className="whitespace-pre-line">{comment}</p>}
      </div>
      {(mine || agent.can.moderate) && (
        <Confirmed
          label="Delete review"
          title={mine ? "Delete your review?" : `Delete the review by ${authorName}?`}
          description="It no longer counts in the trust score."
          action={() => api.reviews.delete.mutate({ id: agent.id, reviewId: review.id })}
        />
      )}
    </li>
  );
}
