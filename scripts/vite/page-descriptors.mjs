// The page reads the descriptors but never generates a product. Taking `generate` out of them lets the bundler leave
// every algorithm out of the page's script. Workers are bundled apart, without this plugin.

function* generateProperties(node) {
  if (node?.type === 'Property' && node.key.name === 'generate') yield node;
  else if (node && typeof node === 'object') for (const child of Object.values(node)) yield* generateProperties(child);
}

export const pageDescriptors = {
  name: 'page-descriptors',
  apply: 'build',
  enforce: 'post',
  transform: {
    filter: { id: /\/src\/products\/descriptors\// },
    handler(code) {
      const lastFirst = [...generateProperties(this.parse(code))].sort((a, b) => b.start - a.start);
      return lastFirst.reduce(
        (text, { start, end }) => `${text.slice(0, start)}generate: null${text.slice(end)}`,
        code,
      );
    },
  },
};
