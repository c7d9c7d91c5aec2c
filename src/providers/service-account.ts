import { createPrivateKey, type KeyObject } from "node:crypto";
import type { JsonObject } from "../wire/json";
import { parseObject, textOf } from "../wire/lenient";
import { plainText, refuseSecret } from "./pasted-text";

/** All that is kept of a key file. Its URLs are not, so that no file can choose where a credential is sent. */
export interface ServiceAccount {
  project_id: string;
  client_email: string;
  private_key: string;
  private_key_id: string | undefined;
}

/** An older project's id may begin with a domain, as in `example.com:project`. */
export const GOOGLE_PROJECT = /[a-z\d][a-z\d.:-]*/;

const FIX = "Create a JSON key for a service account in the Google Cloud console, and send the whole file.";

export function readServiceAccount(pasted: string): ServiceAccount {
  const file = parseFile(plainText(pasted));
  // The other types get their tokens from a URL, a file or a program that they name.
  if (file.type !== undefined && file.type !== "service_account")
    refuseSecret(`this file's type is not "service_account". ${FIX}`);
  const optional = (name: string): string => {
    const camelCase = name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    return textOf(file[name] ?? file[camelCase]).trim();
  };
  const required = (name: string): string => optional(name) || refuseSecret(`${name} is missing. ${FIX}`);

  const account = {
    client_email: required("client_email"),
    private_key: checkedKey(required("private_key")),
    project_id: required("project_id"),
    private_key_id: optional("private_key_id") || undefined,
  };
  if (GOOGLE_PROJECT.exec(account.project_id)?.[0] !== account.project_id)
    refuseSecret(`project_id is not the id of a Google Cloud project. ${FIX}`);
  return account;
}

/** To fit in a variable, the file is often quoted, escaped or put in base64. */
function parseFile(text: string): JsonObject {
  const decoded = /^[A-Za-z\d+/=\s]+$/.test(text) ? plainText(Buffer.from(text, "base64").toString()) : text;
  if (!decoded.includes("{")) refuseSecret(`Vertex AI takes a service account's key file. ${FIX}`);
  const json = decoded.slice(decoded.indexOf("{"), decoded.lastIndexOf("}") + 1).replace(/[\n\t]/g, " ");
  return (
    parseObject(json) ??
    parseObject(textOf(parseObject(`{"text":"${json}"}`)?.text)) ??
    refuseSecret("this is not valid JSON. Check that all of the key file was copied.")
  );
}

function checkedKey(pem: string): string {
  // Shells and forms turn its line breaks into spaces, or into a backslash and an n.
  const [, begin, body = "", end] = /^(-----[A-Z ]+-----)([^-]+)(-----[A-Z ]+-----)/.exec(pem) ?? [];
  let key: KeyObject;
  try {
    key = createPrivateKey(`${begin}\n${body.replace(/(?<!\\)\\+[rn]|\s/g, "")}\n${end}\n`);
  } catch {
    refuseSecret(`private_key is damaged or cut short. ${FIX}`);
  }
  if (key.asymmetricKeyType !== "rsa" || (key.asymmetricKeyDetails?.modulusLength ?? 0) < 2048)
    refuseSecret(`private_key is not an RSA key of 2048 bits or more. ${FIX}`);
  return key.export({ type: "pkcs8", format: "pem" }).toString();
}
