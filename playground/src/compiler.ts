// The page's way to l5c. All work is done in workers, which are made from text in the page's own
// script: nothing is fetched, so the page also works when opened as a file.
import deflated from "built:wasm";
import script from "built:worker";
import type { Answers, Launch, Place, Program, Progress, Question, Reply } from "./protocol";

const inflated = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
const compiled = new Response(inflated).arrayBuffer().then((bytes) => WebAssembly.compile(bytes));
const address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

const checker = new Worker(address);
const waiting: ((reply: Reply) => void)[] = [];
checker.onmessage = ({ data }: MessageEvent<Reply>) => waiting.shift()?.(data);

export async function ask<Topic extends keyof Answers>(
  topic: Topic,
  program: Program,
  place: Place = [1, 1],
): Promise<Answers[Topic]> {
  checker.postMessage({ module: await compiled, topic, program, place } satisfies Question);
  const reply = await new Promise<Reply>((resolve) => waiting.push(resolve));
  if ("failure" in reply) {
    throw new Error(reply.failure);
  }
  return reply.answer as Answers[Topic];
}

/** Runs a program in a worker of its own, and returns what stops it. */
export function launch(program: Program, input: string, report: (progress: Progress) => void): () => void {
  const worker = new Worker(address);
  const stop = (): void => {
    worker.onmessage = null;
    worker.terminate();
  };
  worker.onmessage = ({ data }: MessageEvent<Progress>) => {
    if ("status" in data) {
      stop();
    }
    report(data);
  };
  void compiled.then((module) => worker.postMessage({ module, program, input } satisfies Launch));
  return stop;
}
