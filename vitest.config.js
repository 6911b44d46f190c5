import { defineConfig } from 'vitest/config';

export default defineConfig({
  // As in the build, a Ruby file is imported as its text.
  plugins: [
    {
      name: 'ruby-as-text',
      transform: (text, id) => (id.endsWith('.rb') ? `export default ${JSON.stringify(text)};` : null),
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // No test changes a module's state for good, and sharing modules saves compiling WebAssembly for each file.
    isolate: false,
  },
});
