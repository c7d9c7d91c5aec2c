import { Refusal, SetupError } from "../../errors";
import type { McpTarget } from "../../providers/mcp-server";
import type { Binding, Keyring } from "../../vault/keyring";
import type { Policy } from "../policy";

type Kind = "session" | "event";

/**
 * A server sees one credential for all tokens, so it cannot keep their sessions and streams apart. Its ids for them
 * reach a client sealed to that client's token, which takes no store and works on any instance.
 */
export class Handles {
  constructor(
    private readonly keyring: Keyring,
    private readonly token: Policy["token"],
    private readonly server: McpTarget,
  ) {}

  seal(kind: Kind, id: string): string {
    return this.keyring.seal(id, this.#binding(kind));
  }

  /** The refusal is a 404, on which a client starts a new session. */
  open(kind: Kind, handle: string): string {
    try {
      return this.keyring.open(handle, this.#binding(kind));
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      throw new Refusal("not_found", `This token has no such ${kind} at this server. Connect again.`);
    }
  }

  #binding(kind: Kind): Binding {
    const { token, server } = this;
    return {
      workspaceId: token.workspaceId,
      purpose: "mcp-handle",
      row: [kind, token.id, server.id, server.url],
    };
  }
}
