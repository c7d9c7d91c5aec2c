/** Answers of a provider that is in trouble, in a form that the OpenAI and Anthropic wires share. */

export function providerError(status, message, headers = {}) {
  return { status, headers, body: { type: "error", error: { type: "api_error", message } } };
}

/** Status 200, and then an error where the answer should begin. */
export function errorEvent(type = "overloaded_error", preamble = "") {
  const event = `event: error\ndata: ${JSON.stringify({ type: "error", error: { type, message: "Busy." } })}\n\n`;
  return { status: 200, headers: { "content-type": "text/event-stream" }, body: preamble + event };
}
