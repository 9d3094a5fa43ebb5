// A run: its output, and the button that stops it.
import { launch } from "./compiler";
import { byId, element } from "./dom";
import type { Piece, Program } from "./protocol";

const output = byId("output", HTMLPreElement);
const input = byId("input", HTMLTextAreaElement);
const stopButton = byId("stop", HTMLButtonElement);
let stop: (() => void) | undefined;
let isScrollDue = false;

function show({ stream, text }: Piece): void {
  const last = output.lastElementChild;
  if (stream !== "remark" && last?.className === stream) {
    last.append(text);
  } else {
    output.append(element("span", stream, text));
  }
  // Scrolling forces a layout, so it is done once a frame and not once a line.
  if (!isScrollDue) {
    isScrollDue = true;
    requestAnimationFrame(() => {
      isScrollDue = false;
      output.scrollTop = output.scrollHeight;
    });
  }
}

function end(remark: string): void {
  stop?.();
  stopButton.disabled = true;
  output.ariaBusy = "false";
  show({ stream: "remark", text: remark });
}

export function run(program: Program): void {
  stop?.();
  output.replaceChildren();
  output.ariaBusy = "true";
  stopButton.disabled = false;
  stop = launch(program, input.value, (progress) => {
    if ("status" in progress) {
      end(progress.status === 0 ? "Finished." : `Ended with status ${progress.status}.`);
    } else {
      show(progress);
    }
  });
}

stopButton.onclick = () => end("Stopped.");
