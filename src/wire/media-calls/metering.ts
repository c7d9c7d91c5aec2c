/** What the gateway needs to know of a call for audio or images in order to limit and charge it. */

import type { Progress } from "../metering";

export type MediaKind = "speech" | "transcription" | "image";

/** What a call can cost, read from the very fields that go to the provider. */
export type MediaDemand = { textBytes: number } & (
  | { kind: "speech"; characters: number; speed: number }
  /** `seconds` is undefined when the recording's length cannot be told from the request. */
  | { kind: "transcription"; seconds: number | undefined; speakerSamples: number }
  /** `size` is undefined when the provider chooses it. */
  | { kind: "image"; images: number; inputImages: number; quality: string; size: Size | undefined }
);

export interface Size {
  width: number;
  height: number;
}

/** Each token is in one of the four. The media are audio or images, as the call's kind has it. */
export interface MediaTokens {
  textIn: number;
  mediaIn: number;
  textOut: number;
  mediaOut: number;
}

export interface MediaUsage {
  /** Characters spoken, seconds heard or images made. */
  units: number;
  tokens: MediaTokens;
}

/** What has been seen of an answer so far, with the usage that its provider has reported. */
export type MediaReading = Partial<MediaUsage> & Progress;
