// One instance of l5c, with memory of its own.
import create, { type Instance, type Streams } from "built:glue";

export function instantiate(module: WebAssembly.Module, streams?: Streams): Promise<Instance> {
  return new Promise((resolve, reject) => {
    create({
      ...streams,
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive, reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

/** Copies text into the instance as UTF-8 with a NUL after it. The caller frees it. */
export function copyIn(l5c: Instance, text: string): { address: number; size: number } {
  const bytes = new TextEncoder().encode(`${text}\0`);
  const address = l5c._malloc(bytes.length);
  if (address === 0) {
    throw new Error("out of memory");
  }
  l5c.HEAPU8.set(bytes, address);
  return { address, size: bytes.length - 1 };
}

/** Words for what an instance threw. Browsers differ in how they say that their stack ran out. */
export function explain(thrown: unknown): string {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return /call stack|too much recursion/.test(message)
    ? "this program nests too deeply for the browser's stack; the command l5c allows more"
    : message;
}
