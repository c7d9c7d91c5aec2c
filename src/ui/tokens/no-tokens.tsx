import { Archive, KeyRound, LockKeyhole, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isLive, useKeys } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { TableSkeleton } from "../kit/table";
import { AddKeyDialog } from "../vault/add-key-dialog";

interface Props {
  status: "live" | "ended";
  search: string;
  onClear: () => void;
  onCreate: () => void;
}

/** Why the list is empty, and what to do about it. */
export function NoTokens({ status, search, onClear, onCreate }: Props): ReactNode {
  const keys = useKeys();
  const [addingKey, setAddingKey] = useState(false);
  if (search) {
    return (
      <EmptyState icon={SearchX} title="No token matches" text={`No ${status} token has that in its name.`}>
        <Button onClick={onClear}>Clear the search</Button>
      </EmptyState>
    );
  }
  if (status === "ended") {
    return (
      <EmptyState icon={Archive} title="No token has ended" text="Killed and expired tokens are kept here.">
        <Button onClick={onClear}>Show live tokens</Button>
      </EmptyState>
    );
  }
  if (keys.isPending) return <TableSkeleton />;
  if (keys.data && !keys.data.some(isLive)) {
    return (
      <EmptyState
        icon={LockKeyhole}
        title="Start with a provider key"
        text="Put a key in the vault. Then make a token with a budget, and give that to your agent in its place."
      >
        <Allowed to="administer">
          <Button onClick={() => setAddingKey(true)}>Add your first key</Button>
        </Allowed>
        {addingKey && <AddKeyDialog onClose={() => setAddingKey(false)} />}
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={KeyRound}
      title="No live tokens"
      text="A token reaches every model in your vault, stops at its budget, and can be killed at any moment."
    >
      <Allowed to="build">
        <Button onClick={onCreate}>Make a token</Button>
      </Allowed>
    </EmptyState>
  );
}
