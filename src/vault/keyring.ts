import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { SetupError } from "../errors";

const FORMAT = "v1";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Where a sealed value belongs. It opens only under the very same binding. */
export interface Binding {
  workspaceId: string;
  purpose: "provider-key" | "response" | "cache" | "webhook" | "mcp-server" | "mcp-handle";
  /** The row's id, and every column that must not change without the plaintext. */
  row: string[];
}

/** Seals with the current master key; opens with it or a previous one. Stored form: `v1.<key id>.<nonce>.<data>`. */
export class Keyring {
  readonly currentId: string;
  readonly previousIds: string[];
  readonly #current: Buffer;
  readonly #keys: Map<string, Buffer>;

  constructor(currentHex: string, previousHex: string[] = []) {
    const keys = [currentHex, ...previousHex].map((hex) => Buffer.from(hex, "hex"));
    this.#current = Buffer.from(currentHex, "hex");
    this.currentId = keyId(this.#current);
    this.#keys = new Map(keys.map((key) => [keyId(key), key]));
    this.previousIds = [...this.#keys.keys()].filter((id) => id !== this.currentId);
  }

  seal(plaintext: string, binding: Binding): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", dataKey(this.#current, binding), nonce);
    cipher.setAAD(associatedData(this.currentId, binding));
    const data = Buffer.concat([cipher.update(plaintext, "utf8"), cipher.final(), cipher.getAuthTag()]);
    return [FORMAT, this.currentId, nonce.toString("base64url"), data.toString("base64url")].join(".");
  }

  open(sealed: string, binding: Binding): string {
    const [format, id, nonce, data, ...rest] = sealed.split(".");
    if (format !== FORMAT || !id || !nonce || !data || rest.length > 0) throw damaged(binding);
    const key = dataKey(this.#master(id), binding);
    try {
      const bytes = Buffer.from(data, "base64url");
      const options = { authTagLength: TAG_BYTES };
      const decipher = createDecipheriv("aes-256-gcm", key, Buffer.from(nonce, "base64url"), options);
      decipher.setAAD(associatedData(id, binding));
      decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(bytes.subarray(0, -TAG_BYTES)), decipher.final()]).toString();
    } catch {
      throw damaged(binding);
    }
  }

  /** Throws unless values sealed under this master key id can be opened. */
  require(id: string): void {
    this.#master(id);
  }

  /** A key for signing, which is independent of every key that seals. */
  signingKey(context: string): Buffer {
    return derive(this.#current, ["sign", context], 32);
  }

  #master(id: string): Buffer {
    const key = this.#keys.get(id);
    if (key) return key;
    throw new SetupError(
      `The vault holds secrets sealed under master key ${id}, but VAULT_MASTER_KEY is missing or is another key. ` +
        "Set it to the original key, or list the original in VAULT_PREVIOUS_KEYS.",
    );
  }
}

function derive(master: Buffer, context: string[], bytes: number): Buffer {
  return Buffer.from(hkdfSync("sha256", master, "boltvault", JSON.stringify(context), bytes));
}

function keyId(master: Buffer): string {
  return derive(master, ["id"], 6).toString("hex");
}

function dataKey(master: Buffer, { workspaceId, purpose }: Binding): Buffer {
  return derive(master, ["seal", workspaceId, purpose], 32);
}

function associatedData(id: string, { workspaceId, row }: Binding): Buffer {
  return Buffer.from(JSON.stringify([FORMAT, id, workspaceId, ...row]));
}

function damaged({ row }: Binding): SetupError {
  return new SetupError(`The sealed value of ${row[0]} does not open: its row was altered. Replace it.`);
}
