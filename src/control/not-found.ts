import { Refusal } from "../errors";

export function notFound(noun: string, id: string): never {
  throw new Refusal("not_found", `This workspace has no ${noun} ${id}. Look the id up in its list.`);
}
