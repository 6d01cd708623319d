import { defineConfig } from 'vite';
import { licenceNotices } from './scripts/vite/licence-notices.mjs';

// The library carries its dependencies, in their forms for a browser, which also run on Node.js. It keeps one file for
// each module, so that a user's bundler can leave out what is not imported. For that, `sideEffects` in package.json
// names only the source.
export default defineConfig({
  plugins: [licenceNotices('The library bundles the software below.').emit],
  publicDir: false,
  build: {
    target: 'es2023',
    outDir: 'dist-library',
    minify: false,
    lib: { entry: 'src/index.ts', formats: ['es'] },
    rolldownOptions: {
      // The Level III reader is both exported and loaded on demand.
      checks: { ineffectiveDynamicImport: false },
      output: {
        preserveModules: true,
        preserveModulesRoot: 'src',
        // npm would not pack a folder named node_modules.
        entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, 'bundled/')}.js`,
      },
    },
  },
});
