import type { ReactNode } from "react";
import { formatMoney } from "../../format";
import type { Token } from "../data/api";
import { Table } from "../kit/table";
import { asTree } from "./family";
import { useDescendants } from "./queries";
import { TOKEN_COLUMNS } from "./token-columns";

export function ChildrenSection({ token }: { token: Token }): ReactNode {
  const { data: descendants = [] } = useDescendants(token.id);
  if (descendants.length === 0) return null;
  const children = descendants.filter(({ parentId }) => parentId === token.id);
  const spent = children.reduce((sum, { spentUsd }) => sum + spentUsd, 0);
  return (
    <section aria-labelledby="children">
      <h2 id="children" className="font-semibold tracking-tight">
        Children
      </h2>
      <p className="mt-0.5 mb-3 text-[13px] text-muted">
        These spent {formatMoney(spent)} of this token’s {formatMoney(token.spentUsd)}. Each figure includes
        the tokens beneath it.
      </p>
      <Table label="children" columns={TOKEN_COLUMNS} items={asTree(descendants)} />
    </section>
  );
}
