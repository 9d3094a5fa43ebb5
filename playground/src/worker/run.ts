// Runs a program in a new instance, since the runtime's state lasts as long as a process.
import type { Launch, Piece, Progress } from "../protocol";
import { copyIn, explain, instantiate } from "./instance";
import { Transcript } from "./transcript";

const lineFeed = 10;
const failureStatus = 70;

/** Gathers the bytes of a stream into lines, or into pieces of a very long one. */
function lineBuffer(stream: Piece["stream"], transcript: Transcript) {
  const bytes = new Uint8Array(4096);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let count = 0;
  const flush = (): void => {
    if (count > 0) {
      transcript.add({ stream, text: decoder.decode(bytes.subarray(0, count), { stream: true }) });
      count = 0;
    }
  };
  const put = (byte: number): void => {
    bytes[count++] = byte;
    if (byte === lineFeed || count === bytes.length) {
      flush();
    }
  };
  return { put, flush };
}

/** Emscripten's exit throws an object that holds the status. */
function isExit(thrown: unknown): thrown is { status: number } {
  return thrown instanceof Object && "status" in thrown;
}

export async function run({ module, program, input }: Launch, send: (progress: Progress) => void): Promise<void> {
  const transcript = new Transcript(send);
  const output = lineBuffer("output", transcript);
  const errors = lineBuffer("error", transcript);
  const unread = new TextEncoder().encode(input).values();
  const end = (status: number, failure?: string): void => {
    output.flush();
    errors.flush();
    transcript.finish();
    if (failure !== undefined) {
      send({ stream: "error", text: `error: ${failure}\n` });
    }
    send({ status });
  };
  try {
    const l5c = await instantiate(module, {
      stdin: () => unread.next().value ?? null,
      stdout: (byte) => (errors.flush(), output.put(byte)),
      stderr: (byte) => (output.flush(), errors.put(byte)),
    });
    const text = copyIn(l5c, program.text);
    end(l5c._page_run(copyIn(l5c, program.dialect).address, text.address, text.size));
  } catch (thrown) {
    if (isExit(thrown)) {
      end(thrown.status);
    } else {
      end(failureStatus, explain(thrown));
    }
  }
}
