import { type ReactNode, useEffect, useState } from "react";
import { formatRelative } from "../../format";

/** Keeps its own clock, since a row whose data has not changed is not drawn again. */
export function Time({ at }: { at: string }): ReactNode {
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick(Date.now()), 20_000);
    return () => clearInterval(timer);
  }, []);
  return (
    <time dateTime={at} title={new Date(at).toLocaleString()}>
      {formatRelative(at, Date.now())}
    </time>
  );
}
