// Loads the WebAssembly module, and moves bytes in and out of it.

/**
 * What `src/exports.rs` exports. Booleans are 0 or 1.
 * @typedef {{
 *   memory: WebAssembly.Memory,
 *   resize_buffer(length: number): void,
 *   buffer_start(): number,
 *   buffer_length(): number,
 *   read_model(): number,
 *   read_until(): number,
 *   start(...flags: number[]): number,
 *   parse(): number,
 *   next_conllu(): void,
 *   next_json(): void,
 *   next_svg(): void,
 * }} Exports
 */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** @type {WebAssembly.Module | undefined} */
let packaged;

/**
 * @param {URL | string} address
 * @returns {Promise<ArrayBuffer | Uint8Array<ArrayBuffer>>}
 */
export async function download(address) {
  // Asked for in this way, Node's modules do not trouble a bundler.
  const files = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (files && !/^https?:/.test(String(address))) {
    return files.readFile(String(address).startsWith("file:") ? new URL(address) : address);
  }
  const response = await fetch(address).catch((cause) => {
    throw new Error(`${address}: ${cause.message}`, { cause });
  });
  if (!response.ok) throw new Error(`${address}: the server answered ${response.status}`);
  return response.arrayBuffer();
}

/**
 * @param {import("./types.js").Options["wasm"]} wasm
 * @returns {Promise<WebAssembly.Module>}
 */
async function compile(wasm) {
  if (wasm === undefined) {
    return (packaged ??= await compile(new URL("lexact.wasm", import.meta.url)));
  }
  const isAddress = typeof wasm === "string" || wasm instanceof URL;
  return WebAssembly.compile(isAddress ? await download(wasm) : /** @type {BufferSource} */ (wasm));
}

export class Instance {
  /** @param {Exports} exports */
  constructor(exports) {
    this.exports = exports;
  }

  /**
   * @param {import("./types.js").Options["wasm"]} wasm
   * @returns {Promise<Instance>}
   */
  static async load(wasm) {
    const { exports } = await WebAssembly.instantiate(await compile(wasm));
    return new Instance(/** @type {Exports} */ (exports));
  }

  /**
   * Runs `call` on some bytes, and throws the module's message if it fails.
   * @param {Uint8Array} bytes
   * @param {(exports: Exports) => number} call
   */
  send(bytes, call) {
    this.exports.resize_buffer(bytes.length);
    this.#buffer().set(bytes);
    if (!call(this.exports)) throw new Error(this.receive());
  }

  /** @returns {string} */
  receive() {
    return decoder.decode(this.#buffer());
  }

  /** @returns {Uint8Array} */
  #buffer() {
    // An address above 2 GiB arrives as a negative number.
    const start = this.exports.buffer_start() >>> 0;
    return new Uint8Array(this.exports.memory.buffer, start, this.exports.buffer_length());
  }
}
