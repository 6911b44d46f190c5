// Packages the extension, and shows the command line at work on the example.
import { execFileSync, execSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './assets.js';

function lsw(command) {
  console.log(`\n$ lsw ${command}`);
  execFileSync(process.execPath, ['dist/lsw.js', ...command.split(' ')], { cwd: ROOT, stdio: 'inherit' });
}

console.log('Building logstash-workbench.vsix …');
execSync('npm run --silent package', { cwd: ROOT, stdio: ['ignore', 'ignore', 'inherit'] });

lsw('check examples');
lsw('run examples/shop.conf -i examples/shop.samples.log');
lsw('test examples');

console.log(`
The last sample is meant to fail: open examples/shop.conf in VS Code and press "Run pipeline" to see why.

To put lsw on your PATH:    npm install --global .
To install the extension:   code --install-extension "${join(ROOT, 'logstash-workbench.vsix')}"`);
