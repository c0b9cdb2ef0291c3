import { currentValue } from '../../src/agent/extensions/rows.ts';
import { readRecording } from '../../src/agent/recordings/recording.ts';

/** The values of a recording, in OID order. */
export function read(text, log = [], settings = {}) {
  const rows = readRecording(Buffer.from(text), {
    path: 'device',
    maxMessageSize: 484,
    log: (line) => log.push(line),
    ...settings,
  });
  return Array.from({ length: rows.length }, (_, i) => currentValue(rows.at(i)));
}
