const KNOWN_SECRETS = [
  /\bbv[tapi]_[0-9A-Za-z]{20}/,
  /(?<![\w-])(c?sk-|sk_|gsk_|xai-|fw_|tgp_)[\w-]*?(?=[a-z]{0,19}[A-Z\d])[A-Za-z\d]{20}/,
  /(?<![\w-])sk-(proj|ant|svcacct|admin)-[\w-]{20}/,
  /\b(AIza[\w-]{30}|A[KS]IA[A-Z\d]{16}\b|ABSK[A-Za-z\d+/]{30})/,
  /-----BEGIN [A-Z ]*PRIVATE KEY/,
];

/** Whether some part of the text has the shape of one of Boltvault's credentials, or of a provider's key. */
export function holdsSecret(text: string): boolean {
  return KNOWN_SECRETS.some((shape) => shape.test(text));
}
