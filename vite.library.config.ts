import { defineConfig, type Plugin } from 'vite';
import { licenceNotices } from './scripts/vite/licence-notices.mjs';

/** Bundlers read this from the nearest package.json. The project's own cannot say it, since the page imports CSS. */
const withoutSideEffects: Plugin = {
  name: 'without-side-effects',
  generateBundle() {
    const source = `${JSON.stringify({ type: 'module', sideEffects: false })}\n`;
    this.emitFile({ type: 'asset', fileName: 'package.json', source });
  },
};

// The library carries its dependencies, in their forms for a browser, which also run on Node.js. It keeps one file for
// each module, so that a user's bundler can leave out what is not imported.
export default defineConfig({
  plugins: [licenceNotices('The library bundles the software below.').emit, withoutSideEffects],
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
