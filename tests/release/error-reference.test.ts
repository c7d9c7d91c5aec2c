import { expect, test } from "vitest";
import { ERRORS } from "../../src/errors";

const rows = Object.entries(ERRORS).map(
  ([code, { status, meaning }]) => `| ${status} | \`${code}\` | ${meaning} |`,
);

const PAGE = `# Errors

<!-- Generated from src/errors.ts by \`npm test -- error-reference --update\`. -->

The code is in the header \`X-Boltvault-Error\`, and the message says what to do next. The gateway answers in the caller's
wire, so that its SDK raises the right class. The management API answers \`{"error": {"code", "message"}}\`.

| Status | Code | Meaning |
| --- | --- | --- |
${rows.join("\n")}

A provider's own 4xx and 5xx keep their status and message, under the code \`upstream_error\`, with the key removed. A
stream that breaks after its 200 ends in its wire's error event, and never looks finished.

The OpenAI and Anthropic SDKs sleep through any \`Retry-After\`. So a refusal of Boltvault's own that asks for more than
a minute, such as a used-up \`rpd\`, also has \`X-Should-Retry: false\`, and they raise it at once.
`;

test("docs/errors.md lists every error of the table", async () => {
  await expect(PAGE).toMatchFileSnapshot("../../docs/errors.md");
});
