// Finds a model by its name or its address.

import { download } from "./instance.js";

const BUILT_IN = "en";

/**
 * The bytes of a model, or nothing for the one that is built in.
 * @param {import("./types.js").Options["model"]} model
 * @returns {Promise<Uint8Array | undefined>}
 */
export async function readModel(model) {
  if (typeof model !== "string" && !(model instanceof URL)) return model && new Uint8Array(model);
  const isName = typeof model === "string" && !/[/\\]|\.model$/.test(model);
  const address = isName ? find(String(model)) : model;
  return address === undefined ? undefined : new Uint8Array(await download(address));
}

/**
 * Node looks where the command does. A browser asks for the file beside its page.
 * @param {string} name
 * @returns {string | undefined}
 */
function find(name) {
  const files = globalThis.process?.getBuiltinModule?.("node:fs");
  const isFile = (/** @type {string} */ path) => files?.statSync(path, { throwIfNoEntry: false })?.isFile();
  if (isFile(name)) return name;
  if (name === BUILT_IN) return undefined;
  if (!files) return `${name}.model`;
  const folders = modelFolders();
  const found = folders.flatMap((folder) => [`${folder}/${name}.model`, `${folder}/${name}/${name}.model`]).find(isFile);
  if (found) return found;
  throw new Error(
    `model: there is no file or model named \`${name}\`; put ${name}.model in ${folders.at(-1)} or in a folder of LEXACT_MODELS`,
  );
}

/** @returns {string[]} */
function modelFolders() {
  const { process } = globalThis;
  const { env, platform } = process;
  const home = process.getBuiltinModule("node:os").homedir();
  const listed = (env.LEXACT_MODELS ?? "").split(process.getBuiltinModule("node:path").delimiter);
  /** @type {Record<string, string | undefined>} */
  const own = { win32: env.APPDATA, darwin: `${home}/Library/Application Support` };
  const data = own[platform] || env.XDG_DATA_HOME || `${home}/.local/share`;
  return [...listed.filter(Boolean), `${data}/lexact/models`];
}
