import { bigint, text, timestamp } from "drizzle-orm/pg-core";
import type { Status } from "../../limits";

export const time = (name: string) => timestamp(name, { withTimezone: true, precision: 3 });
export const count = (name: string) => bigint(name, { mode: "number" }).notNull();
export const createdAt = () => time("created_at").notNull().defaultNow();
export const status = () => text("status").$type<Status>().notNull().default("active");
