// A program's output, on its way to the page. Only the start is sent as it comes, and the end when
// the program ends. So however much is printed, the page gets a bounded number of messages.
import type { Piece } from "../protocol";

const head = { lines: 2000, characters: 100_000 };
const tail = { lines: 50, characters: 10_000 };

const weigh = (pieces: Piece[]): number => pieces.reduce((sum, { text }) => sum + text.length, 0);

export class Transcript {
  private lines = 0;
  private characters = 0;
  private held: Piece[] = [];
  private hasGap = false;

  constructor(private readonly send: (piece: Piece) => void) {}

  add(piece: Piece): void {
    if (this.lines < head.lines && this.characters < head.characters) {
      this.lines++;
      this.characters += piece.text.length;
      this.send(piece);
      return;
    }
    this.held.push(piece);
    while (this.held.length > tail.lines || weigh(this.held) > tail.characters) {
      this.held.shift();
      if (!this.hasGap) {
        this.hasGap = true;
        this.send({ stream: "remark", text: "Output is left out from here, but for its last lines." });
      }
    }
  }

  finish(): void {
    this.held.splice(0).forEach(this.send);
  }
}
