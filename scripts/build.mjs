// `npm run build`: the page into dist/, the command line into dist-cli/ and the library into dist-library/.
import { build } from './setup/build.mjs';
import { ensureDependencies } from './setup/dependencies.mjs';
import { main } from './setup/run.mjs';

await main(() => {
  ensureDependencies();
  build();
});
