// node tools/serve.js PORT

import { serve } from "./server.js";

try {
  const { url } = await serve(Number(process.argv[2]));
  console.log(`Serving ${url} until Ctrl-C.`);
} catch (error) {
  console.error(`Cannot serve, so try another --port. ${error}`);
  process.exitCode = 1;
}
