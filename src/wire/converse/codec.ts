import type { ProviderHalf } from "../codec";
import { amend, countRequest } from "./amend";
import { readDemand } from "./demand";
import { encodeRequest } from "./encode-request";
import { createReader } from "./reader";

export const converse: ProviderHalf = { encodeRequest, readDemand, amend, countRequest, createReader };
