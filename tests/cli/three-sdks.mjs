// An agent that knows nothing of Boltvault: each SDK is set up by its environment alone.
import Anthropic from "@anthropic-ai/sdk";
import { GoogleGenAI } from "@google/genai";
import OpenAI from "openai";

const messages = [{ role: "user", content: "Hello" }];
const gpt = await new OpenAI().chat.completions.create({ model: "gpt-4o-mini", messages });
const claude = await new Anthropic().messages.create({ model: "claude-haiku-4-5", max_tokens: 99, messages });
const gemini = await new GoogleGenAI({}).models.generateContent({
  model: "gemini-2.5-flash",
  contents: "Hello",
});
console.log(gpt.choices[0].message.content, claude.content[0].text, gemini.text);
