// Before the tests of the project `package`: builds what is stale, packs it, and installs it outside the checkout.
import { execFileSync } from 'node:child_process';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export default function install({ config }) {
  const app = config.env.TEST_APP;
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8' }).trim();
  execFileSync(process.execPath, ['scripts/ready.mjs'], { cwd: config.root, stdio: 'inherit' });
  mkdirSync(app, { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  const tarball = npm(config.root, 'pack', '--silent', '--ignore-scripts', '--pack-destination', app);
  renameSync(join(app, tarball), join(app, 'qtomeapi.tgz'));
  npm(app, 'install', '--prefer-offline', '--no-audit', '--no-fund', '--loglevel=error', './qtomeapi.tgz');
  return () => rmSync(app, { recursive: true, force: true });
}
