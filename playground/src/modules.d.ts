// The modules that build.mjs supplies.

declare module "built:glue" {
  export interface Instance {
    HEAPU8: Uint8Array;
    UTF8ToString(address: number): string;
    _malloc(size: number): number;
    _free(address: number): void;
    _page_ask(topic: number, dialect: number, text: number, size: number, line: number, column: number): number;
    _page_run(dialect: number, text: number, size: number): number;
  }

  export interface Streams {
    stdin(): number | null;
    stdout(byte: number): void;
    stderr(byte: number): void;
  }

  interface Settings extends Partial<Streams> {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
  }

  export default function create(settings: Settings): Promise<Instance>;
}

declare module "built:wasm" {
  /** Compressed before it is put in base64, which compresses badly. */
  const deflated: Uint8Array<ArrayBuffer>;
  export default deflated;
}

declare module "built:worker" {
  const script: string;
  export default script;
}

declare module "built:examples" {
  const examples: { name: string; dialect: string; text: string }[];
  export default examples;
}
