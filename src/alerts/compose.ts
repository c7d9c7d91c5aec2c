import type { Alert } from "../alert-events";
import { RATE_UNITS } from "../limits";
import type { Facts, Notice } from "./notice";
import type { Subject } from "./subject";

/** An agent chooses the names of its children and its models, and could put its own token in one. */
const CREDENTIAL = /(bv[tapi]_)[0-9A-Za-z]{49}/g;

interface Setting {
  workspace: Subject;
  subject: Subject;
  appUrl: string | undefined;
  /** Set on the last alert that a flood lets through. */
  mutedUntil: Date | undefined;
}

export function compose({ facts, at }: Notice, { workspace, subject, appUrl, mutedUntil }: Setting): Alert {
  const { type, ...details } = facts;
  const muted = mutedUntil
    ? ` There are many like this, so no more are sent until ${mutedUntil.toISOString().slice(11, 16)} UTC.`
    : "";
  const data = {
    message: sentence(facts, `${subject.type} “${subject.name}”`) + muted,
    url: appUrl ? appUrl + subject.page : null,
    workspace: { id: workspace.id, name: workspace.name },
    subject: { type: subject.type, id: subject.id, name: subject.name },
    ...details,
    mutedUntil: mutedUntil?.toISOString(),
  };
  const scrubbed = JSON.stringify(data).replace(CREDENTIAL, "$1…");
  return { type, timestamp: new Date(at).toISOString(), data: JSON.parse(scrubbed) };
}

function sentence(facts: Facts, subject: string): string {
  switch (facts.type) {
    case "budget.threshold": {
      const { percent, period, budgetUsd, spentUsd } = facts;
      const budget = `budget of ${dollars(budgetUsd)}${period === "total" ? "" : ` per ${period}`}`;
      const refused = percent === 100 && spentUsd < budgetUsd;
      const news = refused
        ? `was refused a request that does not fit its ${budget}`
        : `has reached ${percent}% of its ${budget}`;
      return `The ${subject} ${news}: ${dollars(spentUsd)} is spent.`;
    }
    case "rate_limit.hit":
      return `The ${subject} hit its limit of ${facts.value} ${RATE_UNITS[facts.limit]}.`;
    case "loop.detected":
      return `The ${subject} repeated the same tool calls ${facts.repeats} times, and is paused until it is resumed.`;
    case "token.killed":
    case "key.killed":
      return `The ${subject} was killed by ${facts.actor}.`;
    case "workspace.killed":
      return `Every token of the ${subject} was killed by ${facts.actor}.`;
    case "key.rejected":
      return `The ${subject} was rejected by ${facts.provider}. Replace its secret in the vault.`;
    case "target.down":
      return `The model “${facts.model}” is down on the ${subject}: it failed ${facts.failures} times in a row, last with status ${facts.status}.`;
  }
}

function dollars(usd: number): string {
  const digits = usd > 0 && usd < 0.1 ? { maximumSignificantDigits: 3 } : {};
  return usd.toLocaleString("en-US", { style: "currency", currency: "USD", ...digits });
}
