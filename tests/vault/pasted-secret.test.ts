import { expect, test } from "vitest";
import { mintCredential } from "../../src/vault/credential";
import { cleanSecret, secretHint } from "../../src/vault/pasted-secret";
import { holdsSecret } from "../../src/vault/secret-shapes";

test.each([
  "  sk-a_1\r\n",
  "\ufeffsk-a_1\u200b",
  '"sk-a_1",',
  "“sk-a_1”",
  "bearer  sk-a_1",
  "Authorization: Bearer sk-a_1",
  "OPENAI_API_KEY=sk-a_1",
  "export OPENAI_API_KEY = 'sk-a_1';",
  '$env:OPENAI_API_KEY="Bearer sk-a_1"',
])("%j is the key with its wrapping", (pasted) => {
  expect(cleanSecret(pasted)).toBe("sk-a_1");
});

test.each(["YWJjZA==", "QUJDREU=", "a/b+c=", "id.secret:1"])("%s is left whole", (secret) => {
  expect(cleanSecret(secret)).toBe(secret);
  expect(cleanSecret(`KEY=${secret}`)).toBe(secret);
});

test.each(["", '""', "sk-one\nsk-two", "sk-…abcd", "OPENAI_API_KEY=", mintCredential("bvt").secret])(
  "what is no key is refused (%#)",
  (pasted) => {
    expect(() => cleanSecret(pasted)).toThrow(/^secret: .* Paste /);
  },
);

test("a hint gives nothing of a short secret away", () => {
  expect([secretHint("hunter2"), secretHint("sk-0123456789abcdef")]).toEqual(["…", "…cdef"]);
});

test("wrapping without end is refused", () => {
  expect(() => cleanSecret(`sk-a_1${'"'.repeat(1000)}`)).toThrow("Paste the key alone");
});

test.each(["\0", "\ud800", "👋abc"])(
  "a hint leaves out an ending like %j, which could not be stored",
  (end) => {
    expect(secretHint("a".repeat(16) + end)).toBe("…");
  },
);

test("a long word after a key's prefix is read to its end", () => {
  const word = `sk-${"a".repeat(500_000)}`;
  expect([holdsSecret(word), holdsSecret(`${word}1`)]).toEqual([false, true]);
});
