// @ts-check
// Builds Valhalla's tiles from a map, and serves the engine over HTTP as
// valhalla_service does. It prints its URL, and ends when standard input does.
//
//   node serve.js MAP.osm.pbf FOLDER
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Actor } from "@valhallajs/valhallajs";

/** @typedef {{code?: number, message: string, httpCode?: number, httpMessage?: string}} Refusal */

/**
 * @param {string[]} args
 * @returns {string} what the package's command printed
 */
function valhalla(...args) {
  const program = fileURLToPath(new URL("node_modules/@valhallajs/valhallajs/bin/valhalla-cli.js", import.meta.url));
  return execFileSync(process.execPath, [program, ...args], { encoding: "utf8", stdio: "pipe" });
}

/**
 * @param {string} map
 * @param {string} folder
 * @returns {Actor} with the default limits
 */
function build(map, folder) {
  const config = valhalla("build_config", "--logging-type=", "--mjolnir-concurrency=1",
    `--mjolnir-tile-dir=${join(folder, "tiles")}`, `--mjolnir-tile-extract=${join(folder, "none.tar")}`);
  writeFileSync(join(folder, "valhalla.json"), config);
  valhalla("build_tiles", "-c", join(folder, "valhalla.json"), map);
  return new Actor(config);
}

/**
 * @param {Actor} actor
 * @param {string} path
 * @param {string} query
 * @returns {Promise<[number, string]>} the status and the body
 */
async function answer(actor, path, query) {
  try {
    switch (path) {
      case "/sources_to_targets":
        return [200, JSON.stringify(await actor.matrix(query))];
      case "/route":
        return [200, JSON.stringify(await actor.route(query))];
      case "/locate":
        return [200, JSON.stringify(await actor.locate(query))];
    }
    throw { code: 106, message: "Try any of:'/locate' '/route' '/sources_to_targets'", httpCode: 404, httpMessage: "Not Found" };
  } catch (thrown) {
    const { code, message, httpCode = 500, httpMessage } = /** @type {Refusal} */ (thrown);
    return [httpCode, JSON.stringify({ error_code: code, error: message, status_code: httpCode, status: httpMessage })];
  }
}

const actor = build(process.argv[2], process.argv[3]);
const server = createServer(async (request, response) => {
  const [status, body] = await answer(actor, (request.url ?? "").split("?")[0], await text(request).catch(() => ""));
  response.writeHead(status, { "Content-Type": "application/json" }).end(body);
});
server.listen(0, "127.0.0.1", () => {
  console.log(`http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`);
});
process.stdin.resume().on("end", () => process.kill(process.pid));
