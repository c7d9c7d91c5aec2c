import type { CustomPrice } from "../limits";

/** Beside a rate for an image, a minute or characters, token rates of zero stand for none. */
export function pricesTokens(price: Partial<CustomPrice>): boolean {
  const unitRate = price.perImage ?? price.perAudioMinute ?? price.perMillionCharacters;
  return unitRate === undefined || Boolean(price.inputPerMillion || price.outputPerMillion);
}
