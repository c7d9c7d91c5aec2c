import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Lets the build in `.next` run from any folder that can resolve the package's dependencies. */
export function relocate(root) {
  const build = join(root, ".next");

  // Turbopack imports `pg` as `pg-<hash>`, through a symlink that `npm pack` would drop.
  const links = join(build, "node_modules");
  const aliases = readdirSync(links).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(links, name)).map((inner) => `${name}/${inner}`) : [name],
  );
  const packages = aliases.map((alias) => [alias, alias.replace(/-[0-9a-f]{16}$/, "")]);
  for (const file of readdirSync(join(build, "server"), { recursive: true }))
    if (file.endsWith(".js")) replaceIn(join(build, "server", file), packages);
  rmSync(links, { recursive: true });

  // The server is told its folder as it starts, so the builder's need not be published.
  const quotedRoot = JSON.stringify(root).slice(0, -1);
  replaceIn(join(build, "required-server-files.json"), [[quotedRoot, '".']]);
}

function replaceIn(file, pairs) {
  const before = readFileSync(file, "utf8");
  const after = pairs.reduce((text, [from, to]) => text.replaceAll(from, to), before);
  if (after !== before) writeFileSync(file, after);
}
