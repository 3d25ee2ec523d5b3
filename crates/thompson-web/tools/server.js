// Serves the built site to this machine alone.

import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/** @import { Server } from "node:http" */
/** @import { AddressInfo } from "node:net" */

export const SITE = process.env["THOMPSON_SITE"] ?? fileURLToPath(new URL("../../../target/web", import.meta.url));

/**
 * @param {number} port 0 takes a free one
 * @returns {Promise<{ server: Server, url: string }>}
 */
export async function serve(port) {
  const server = createServer(sirv(SITE, { dev: true, etag: true })).listen(port, "127.0.0.1");
  await once(server, "listening");
  const bound = /** @type {AddressInfo} */ (server.address());
  return { server, url: `http://${bound.address}:${bound.port}/` };
}
