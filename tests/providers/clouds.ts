import { generateKeyPairSync, verify } from "node:crypto";
import { Sha256 } from "@aws-crypto/sha256-js";
import { EventStreamCodec } from "@smithy/eventstream-codec";
import { SignatureV4 } from "@smithy/signature-v4";
import { SECRET } from "../support/admin";
import { serve } from "../support/provider/serve";
import { promptTokens } from "../support/provider/tokens";
import { planTurn } from "../support/provider/turn";

export const AWS = {
  accessKeyId: "ASIASIMULATED0000001",
  secretAccessKey: "simulated/secret+access/key0000000000000",
  sessionToken: "simulated+session/token==",
};
export const BEDROCK_API_KEY = "ABSKsimulated0123456789==";

const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
export const SERVICE_ACCOUNT = {
  type: "service_account",
  project_id: "my-project",
  private_key_id: "0123456789abcdef0123456789abcdef01234567",
  private_key: privateKey.export({ type: "pkcs8", format: "pem" }),
  client_email: "agent@my-project.iam.gserviceaccount.com",
};

const VECTOR = [0.25, -0.5, 0.125, 1];

/** The three clouds' front doors. Each checks its own proof of identity and its own shape of request. */
export function serveClouds(request, reply, account) {
  const cloud =
    request.path.startsWith("/model/") || request.headers["x-amz-date"]
      ? bedrock
      : request.path.includes("/projects/")
        ? vertex
        : azure;
  const behind = (path, body = request.body) => serve({ ...request, path, body }, reply, account);
  const embed = (model, text) => {
    const inputTokens = promptTokens({ text });
    account.bill.push({ model, inputTokens, cacheReadTokens: 0, outputTokens: 0 });
    return inputTokens;
  };
  return cloud(request, reply, { account, behind, embed });
}

function azure({ path, headers, body }, reply, { behind }) {
  const [, api, rest] = /^\/(openai|anthropic)(\/v1\/[^?]*)$/.exec(path) ?? [];
  if (!rest) return reply.send(404, { error: { code: "404", message: "Resource not found" } });
  if (headers[api === "openai" ? "api-key" : "x-api-key"] !== SECRET)
    return reply.send(401, {
      error: { code: "401", message: "Access denied due to invalid subscription key." },
    });
  if (body?.model === "boltvault-key-test") return reply.send(404, { error: { code: "DeploymentNotFound" } });
  return behind(rest);
}

/** Signs the request again, with AWS's own signer. */
export async function awsAuthorization({ method, path, headers, text }, region, credentials = AWS) {
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization)?.[1].split(";") ?? [];
  const signer = new SignatureV4({
    credentials,
    region,
    service: "bedrock",
    sha256: Sha256,
    applyChecksum: false,
  });
  const signed = await signer.sign(
    { method, path, headers: Object.fromEntries(names.map((name) => [name, headers[name]])), body: text },
    { signingDate: new Date(headers["x-amz-date"].replace(/(....)(..)(..T..)(..)/, "$1-$2-$3:$4:")) },
  );
  return signed.headers.authorization;
}

async function bedrock(request, reply, { account, behind, embed }) {
  const { path, headers, body } = request;
  const expected = headers["x-amz-date"]
    ? await awsAuthorization(request, "eu-west-1")
    : `Bearer ${BEDROCK_API_KEY}`;
  if (headers.authorization !== expected)
    return reply.send(403, {
      message: "The request signature we calculated does not match the signature you provided.",
    });
  if (path === "/openai/v1/chat/completions") return behind("/v1/chat/completions");

  const [, , model, method] = path.split("/").map(decodeURIComponent);
  if (!model.includes(".") || (method === "count-tokens" && !model.startsWith("anthropic.claude-haiku")))
    return reply.send(400, { message: "The provided model identifier is invalid." });
  if (method === "count-tokens") return reply.send(200, { inputTokens: promptTokens(body.input.converse) });
  if (method === "invoke")
    return reply.send(200, { embedding: VECTOR, inputTextTokenCount: embed(model, body.inputText) });

  const answer = account.nextAnswer(request);
  if (answer.status) return reply.send(answer.status, answer.body, answer.headers);
  const { turn } = planTurn(request, model, answer, {
    asked: () => ({ limits: [body.inferenceConfig?.maxTokens] }),
  });
  const { inputTokens, outputTokens, text } = turn;
  account.bill.push({ model, inputTokens, cacheReadTokens: 0, outputTokens });
  const usage = { inputTokens, outputTokens, totalTokens: inputTokens + outputTokens };
  if (method === "converse")
    return reply.send(200, {
      output: { message: { role: "assistant", content: [{ text }] } },
      stopReason: "end_turn",
      usage,
    });
  reply.startStream(200, "application/vnd.amazon.eventstream");
  await reply.write([
    frame("messageStart", { role: "assistant" }),
    frame("contentBlockDelta", { contentBlockIndex: 0, delta: { text } }),
    frame("contentBlockStop", { contentBlockIndex: 0 }),
    frame("messageStop", { stopReason: "end_turn" }),
    frame("metadata", { usage }),
  ]);
  reply.end();
}

function frame(type, payload) {
  const string = (value) => ({ type: "string", value });
  return new EventStreamCodec((bytes) => Buffer.from(bytes).toString(), Buffer.from).encode({
    headers: { ":message-type": string("event"), ":event-type": string(type) },
    body: Buffer.from(JSON.stringify(payload)),
  });
}

/** The claims of a bearer that the service account signed and that has not expired. */
export function googleClaims(authorization) {
  const [header, payload, signature] = authorization.replace("Bearer ", "").split(".");
  if (!verify("sha256", Buffer.from(`${header}.${payload}`), publicKey, Buffer.from(signature, "base64url")))
    return undefined;
  const claims = JSON.parse(Buffer.from(payload, "base64url"));
  return claims.exp * 1000 > Date.now() ? claims : undefined;
}

function vertex({ path, headers, body }, reply, { behind, embed }) {
  const refuse = (code, message) => reply.send(code, { error: { code, message } });
  if (googleClaims(headers.authorization)?.iss !== SERVICE_ACCOUNT.client_email)
    return refuse(401, "Request had invalid authentication credentials.");
  const [, publisher, model, method] =
    /^\/v1(?:beta1)?\/projects\/my-project\/locations\/global\/publishers\/(\w+)\/models\/([^:]+):(.+)$/.exec(
      path,
    ) ?? [];
  if (!model) return refuse(404, "Not found.");
  if (model === "count-tokens")
    return body.model ? behind("/v1/messages/count_tokens") : refuse(400, "model: required");
  if (body.model || body.generateContentRequest) return refuse(400, "Extra inputs are not permitted.");
  if (publisher === "anthropic") {
    const fits =
      body.anthropic_version === "vertex-2023-10-16" &&
      method === (body.stream ? "streamRawPredict" : "rawPredict");
    return fits ? behind("/v1/messages", { ...body, model }) : refuse(400, "anthropic_version: required");
  }
  if (method === "batchEmbedContents") return refuse(404, "Not found.");
  if (method !== "predict") return behind(`/v1beta/models/${model}:${method}`);
  const predictions = body.instances.map(({ content }) => ({
    embeddings: { values: VECTOR, statistics: { token_count: embed(model, content) } },
  }));
  return reply.send(200, { predictions });
}
