// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
// Plain JavaScript, because it runs before any tool is installed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

// Tool output goes to stderr: `npm pack` prints its result on stdout.
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (!existsSync('node_modules/tsup')) {
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --no-dry-run --global=false');
}

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const builtAt = changedAt('dist/index.d.cts');
const sources = [...['src', 'scripts'].flatMap(filesIn), 'tsup.config.ts', 'package.json'];
if (sources.some((path) => changedAt(path) > builtAt)) run('npm run --silent build');
