import type { ReactNode } from "react";
import { ShownOnce } from "../kit/shown-once";

export function NewKeyDialog({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  return (
    <ShownOnce noun="key" secret={secret} remedy="make another" onClose={onClose}>
      Send it as <code>Authorization: Bearer</code> to the routes that{" "}
      <a
        href="/api/admin/openapi.json"
        target="_blank"
        rel="noopener"
        className="text-accent underline underline-offset-2"
      >
        the API’s description
      </a>{" "}
      lists.
    </ShownOnce>
  );
}
