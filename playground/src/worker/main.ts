// A worker either answers questions, in the order asked, or runs one program.
import type { Launch, Question } from "../protocol";
import { answer } from "./answer";
import { run } from "./run";

let lastReply = Promise.resolve();

onmessage = ({ data }: MessageEvent<Question | Launch>) => {
  if ("topic" in data) {
    lastReply = lastReply.then(async () => postMessage(await answer(data)));
  } else {
    void run(data, (progress) => postMessage(progress));
  }
};
