import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** What each folder of the core may import. docs/architecture.md gives the reasons. */
const LAYERS = {
  syntax: [],
  regex: [],
  catalog: ['syntax'],
  grok: ['syntax', 'regex'],
  engine: ['syntax', 'regex', 'catalog', 'grok'],
  project: ['syntax', 'regex', 'catalog', 'grok', 'engine'],
  rules: ['syntax', 'regex', 'catalog', 'grok', 'engine', 'project'],
  features: ['syntax', 'regex', 'catalog', 'grok', 'engine', 'project', 'rules'],
  testing: ['syntax', 'regex', 'catalog', 'grok', 'engine', 'project'],
};
const HOSTS = ['lsp', 'cli', 'runner', 'host'];

const oniguruma = { regex: '^vscode-oniguruma', message: 'Only server/src/regex drives Oniguruma.' };
const vscode = { regex: '^vscode(-languageclient.*)?$', message: 'Only the client talks to VS Code.' };
const outside = {
  regex: '^(node:(fs|os|net|dns|https?|child_process|worker_threads|process)(/.*)?|vscode-languageserver.*)$',
  message: 'Files, environment and protocol belong to the hosts, which pass them in.',
};

const restrict = (files, patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = [...Object.keys(LAYERS), ...HOSTS].filter((other) => other !== layer && !allowed.includes(other));
  const upward = {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: `${layer} may import ${allowed.join(', ') || 'no other folder'}.`,
  };
  return restrict([`server/src/${layer}/**`], [upward, outside, vscode, ...(layer === 'regex' ? [] : [oniguruma])]);
});

export default defineConfig(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  tseslint.configs.strictTypeChecked,
  tseslint.configs.stylisticTypeChecked,
  {
    languageOptions: {
      parserOptions: { project: ['tsconfig.json', 'test/tsconfig.json'], tsconfigRootDir: import.meta.dirname },
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // TypeScript knows the globals.
      'no-undef': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true, allowBoolean: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  ...layerRules,
  restrict([`server/src/{${HOSTS.join(',')}}/**`], [oniguruma, vscode]),
  restrict(
    ['client/src/**'],
    [
      oniguruma,
      {
        regex: '/server/src/(?!protocol$|syntax/recognize$)',
        message: 'The client knows the server through protocol.ts.',
      },
    ],
  ),
  {
    files: ['server/src/protocol.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ regex: '.', allowTypeImports: true }] }],
    },
  },
  {
    // Tests and scripts carry no annotations, so their parameters are implicitly untyped.
    files: ['test/**', 'scripts/**', '*.js'],
    rules: {
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/restrict-plus-operands': 'off',
      '@typescript-eslint/restrict-template-expressions': 'off',
    },
  },
);
