// A program in the fragment of a link, which no server sees: #dialect/text, deflated, in base64url.
import type { Program } from "./protocol";

// A short link could otherwise inflate to more than the page can hold.
const mostBytes = 1 << 20;

function limited(): TransformStream<Uint8Array<ArrayBuffer>, Uint8Array<ArrayBuffer>> {
  let size = 0;
  return new TransformStream({
    transform(chunk, next) {
      size += chunk.length;
      if (size > mostBytes) {
        throw new Error("a link can hold at most 1 MiB of text");
      }
      next.enqueue(chunk);
    },
  });
}

export async function toFragment({ dialect, text }: Program): Promise<string> {
  const deflated = new Blob([text]).stream().pipeThrough(limited()).pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${dialect}/${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Fails if the link is damaged. */
export async function fromFragment(fragment: string): Promise<Program> {
  const [dialect, base64 = ""] = fragment.slice(1).split("/");
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limited());
  return { dialect, text: await new Response(inflated).text() };
}
