import type { ProviderHalf } from "../codec";
import { amend } from "./amend";
import { readDemand } from "./demand";
import { encodeRequest } from "./encode-request";
import { createReader } from "./reader";

export const converse: ProviderHalf = { encodeRequest, readDemand, amend, createReader };
