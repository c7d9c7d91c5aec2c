"use client";

import type { ReactNode } from "react";
import { RecordPage } from "../kit/record-page";
import { useToken } from "./queries";
import { TokenDetail } from "./token-detail";

export function TokenPage({ id }: { id: string }): ReactNode {
  return (
    <RecordPage noun="token" query={useToken(id)}>
      {(token) => <TokenDetail token={token} />}
    </RecordPage>
  );
}
