import { defineConfig } from 'vite';
import { frontDoor } from './scripts/vite/front-door.mjs';
import { licenceNotices } from './scripts/vite/licence-notices.mjs';

// The command line carries its dependencies, so that the installed package needs none.
export default defineConfig({
  plugins: [frontDoor(), licenceNotices('The command line bundles the software below.').emit],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist-cli',
    rolldownOptions: {
      input: { main: 'src/cli/main.ts', 'unpack-thread': 'src/cli/unpack-thread.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
