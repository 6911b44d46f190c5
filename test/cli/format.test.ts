import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { lsw } from '../support/lsw';

const UNTIDY = 'filter{\r\ndrop{}}';
const TIDY = 'filter {\r\n  drop {}\r\n}\r\n';
const read = (folder: string, name: string) => readFileSync(join(folder, name), 'utf8');

describe('lsw format', () => {
  it("rewrites a folder's pipelines, and nothing else", async () => {
    const others = { 'nginx.conf': 'server{listen 80;}', 'own.patterns': 'A   x' };
    const { code, stdout, cwd } = await lsw('format .', { files: { 'a.conf': UNTIDY, 'b.conf': TIDY, ...others } });
    expect([code, stdout]).toEqual([0, 'a.conf\n1 file formatted, 1 unchanged\n']);
    expect(read(cwd, 'a.conf')).toBe(TIDY);
    for (const [name, text] of Object.entries(others)) expect(read(cwd, name)).toBe(text);
  });

  it('with --check only tells', async () => {
    const { code, stdout, cwd } = await lsw('format --check a.conf', { files: { 'a.conf': UNTIDY } });
    expect([code, stdout]).toEqual([1, 'a.conf\n1 file to format, 0 unchanged\n']);
    expect(read(cwd, 'a.conf')).toBe(UNTIDY);
    expect((await lsw('format --check a.conf', { files: { 'a.conf': TIDY } })).code).toBe(0);
  });

  it('leaves a broken file alone, says where it is broken, and goes on', async () => {
    const broken = 'filter{\nmutate{id = "a"}}';
    const { code, stdout, stderr, cwd } = await lsw('format a.conf b.conf', {
      files: { 'a.conf': broken, 'b.conf': UNTIDY },
    });
    expect(code).toBe(1);
    expect(stderr).toMatch(/^a\.conf:2:11: not formatted: write => here/);
    expect(stdout).toContain('1 file formatted, 0 unchanged, 1 left alone');
    expect([read(cwd, 'a.conf'), read(cwd, 'b.conf')]).toEqual([broken, TIDY]);
  });

  it('does not re-encode a file that is not UTF-8', async () => {
    const bytes = Buffer.from('filter{} # caf\xe9', 'latin1');
    const { code, stderr, cwd } = await lsw('format a.conf', { files: { 'a.conf': bytes } });
    expect([code, readFileSync(join(cwd, 'a.conf'))]).toEqual([1, bytes]);
    expect(stderr).toContain('Windows-1252');
  });

  it.each([
    ['4', '    '],
    ['tab', '\t'],
  ])('takes --indent %s', async (value, indent) => {
    const { cwd } = await lsw(`format a.conf --indent ${value}`, { files: { 'a.conf': TIDY } });
    expect(read(cwd, 'a.conf')).toBe(TIDY.replace('  ', indent));
  });

  it.each([
    ['format', 'name the files or folders'],
    ['format missing.conf', 'there is no such file'],
    ['format . --indent wide', '--indent must be'],
  ])('cannot start with %s', async (args, cause) => {
    const { code, stderr } = await lsw(args);
    expect(code).toBe(2);
    expect(stderr).toContain(cause);
  });
});
