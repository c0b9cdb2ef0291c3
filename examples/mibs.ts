// Loads a MIB file, and then uses its names and units.
import { fileURLToPath } from 'node:url';
import { formatVarbind, loadMibs, set, walk } from 'qtomeapi';
import { startAgent } from 'qtomeapi/agent';

const { warnings } = loadMibs(['KETTLE-MIB'], { path: fileURLToPath(new URL('mibs', import.meta.url)) });
for (const { file, line, message } of warnings) console.error(`${file}:${line}: ${message}`);

const { host } = startAgent({ extensions: [new URL('extension.mjs', import.meta.url)] });
set({ host, community: 'private' }, { oid: 'kettleTarget.0', value: 90 });
for (const varbind of walk({ host }, 'kettle')) console.log(formatVarbind(varbind));
