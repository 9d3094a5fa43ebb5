// Answers questions about a program, with one instance for as long as that stays sound.
import type { Instance } from "built:glue";
import type { Question, Reply } from "../protocol";
import { copyIn, explain, instantiate } from "./instance";

let l5c: Instance | undefined;

function ask(l5c: Instance, { topic, program, place }: Question): string {
  const copies = [topic, program.dialect, program.text].map((text) => copyIn(l5c, text));
  const [name, dialect, text] = copies;
  const json = l5c._page_ask(name.address, dialect.address, text.address, text.size, ...place);
  copies.forEach(({ address }) => l5c._free(address));
  if (json === 0) {
    throw new Error("out of memory");
  }
  return l5c.UTF8ToString(json);
}

export async function answer(question: Question): Promise<Reply> {
  try {
    l5c ??= await instantiate(question.module);
    return { answer: JSON.parse(ask(l5c, question)) };
  } catch (thrown) {
    l5c = undefined;
    return { failure: explain(thrown) };
  }
}
