#!/usr/bin/env node
import { isTRPCClientError } from "@trpc/client";
import { Refusal } from "../errors";
import { Failure } from "./failure";
import { program } from "./program";
import { note } from "./terminal/print";
import { refuseSecretArguments } from "./terminal/secret-arguments";

try {
  refuseSecretArguments(process.argv.slice(2));
  await program.parseAsync();
} catch (error) {
  if (error instanceof Failure || error instanceof Refusal || isTRPCClientError(error)) note(error.message);
  else console.error(error);
  process.exit(1);
}
