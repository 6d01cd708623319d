/**
 * Tells the bundler that src/index.ts only re-exports. A module that imports one name from it then takes no more than
 * that name needs, and the Level III reader and writer stay in chunks that are loaded on demand.
 */
export const frontDoor = () => ({
  name: 'front-door',
  transform: {
    filter: { id: /\/src\/index\.ts$/ },
    handler: () => ({ moduleSideEffects: false }),
  },
});
