import { LRUCache } from "lru-cache";
import type { Token } from "../db/schema";
import { scopeKey } from "../ledger/ledger";
import { allKnown, lineOf, stampsOf, tokenStatus } from "../ledger/scopes";
import type { Runtime } from "../runtime/runtime";
import { loadWorkspace, type Policy, type WorkspacePolicy } from "./policy";
import { TokenFinder } from "./token-finder";
import { loadToken, type TokenPolicy, unknownToken } from "./token-policy";
import { statusRefusal } from "./token-status";
import type { Visit } from "./visit";

/** Policies by token hash. Nothing here expires: every admit has the ledger confirm the stamps. */
export class PolicyCache {
  readonly #runtime: Runtime;
  readonly #finder: TokenFinder;
  readonly #tokens = new LRUCache<string, TokenPolicy>({ max: 50_000 });
  readonly #killed = new LRUCache<string, Token>({ max: 10_000 });
  readonly #workspaces = new LRUCache<string, WorkspacePolicy>({ max: 5000 });
  readonly #loading = new Map<string, Promise<unknown>>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#finder = new TokenFinder(runtime);
  }

  /** The cached policy, which may be stale, or else a current one. */
  async get(hash: string, visit: Pick<Visit, "address" | "caller">): Promise<Policy> {
    visit.caller = this.#killed.get(hash);
    if (visit.caller) throw statusRefusal("killed");
    const token = this.#tokens.get(hash);
    const caller = token ?? (await this.#finder.find(hash, visit.address));
    visit.caller = caller;
    const workspace = this.#workspaces.get(caller.workspaceId);
    return token && workspace ? { token, workspace } : this.#once(hash, () => this.current(caller));
  }

  /** The policy as it stands now. Throws if the token is not active. A part that has not changed keeps its identity. */
  async current(known: Token): Promise<Policy> {
    const { hash, workspaceId } = known;
    const runtime = this.#runtime;
    const keys = this.#workspaces.get(workspaceId)?.keys ?? [];
    const [shared, ...states] = await runtime.books.states([
      scopeKey(workspaceId),
      ...keys.map(({ scope }) => scope.key),
      ...lineOf(known),
    ]);
    const line = states.slice(keys.length);
    if (!shared || !allKnown(line)) throw unknownToken();
    if (tokenStatus(known, line, shared) === "killed") {
      this.#killed.set(hash, known);
      throw statusRefusal("killed");
    }

    const stamps = stampsOf(line);
    const token = await this.#stamped(this.#tokens, hash, stamps.join(), () =>
      loadToken(runtime, hash, stamps),
    );
    const status = tokenStatus(token, line, shared);
    if (status !== "active") throw statusRefusal(status);

    let workspace = await this.#stamped(this.#workspaces, workspaceId, shared.stamp, () =>
      loadWorkspace(runtime, workspaceId, shared.stamp),
    );
    // A killed key is dropped without a reload, because Postgres may not have heard of it yet.
    const dead = new Set(keys.filter((_, index) => states[index]?.status !== "active").map((key) => key.id));
    if (workspace.keys.some((key) => dead.has(key.id))) {
      workspace = { ...workspace, keys: workspace.keys.filter((key) => !dead.has(key.id)) };
      this.#workspaces.set(workspaceId, workspace);
    }
    return { token, workspace };
  }

  async #stamped<Part extends TokenPolicy | WorkspacePolicy>(
    cache: LRUCache<string, Part>,
    key: string,
    stamp: string,
    load: () => Promise<Part>,
  ): Promise<Part> {
    const cached = cache.get(key);
    if (cached?.stamp === stamp) return cached;
    const loaded = await this.#once(`${key} ${stamp}`, load);
    cache.set(key, loaded);
    return loaded;
  }

  /** Requests that arrive together share one load. */
  #once<Result>(name: string, load: () => Promise<Result>): Promise<Result> {
    const running = this.#loading.get(name) ?? load().finally(() => this.#loading.delete(name));
    this.#loading.set(name, running);
    return running as Promise<Result>;
  }
}
