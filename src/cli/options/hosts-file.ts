// The file of `--hosts`: one host on each line.

import { ownCopy } from '../../common/bytes.ts';
import { bytesToText } from '../../common/text.ts';
import { ebcdicFileMessage, isEbcdicFile } from '../../ebcdic/detect.ts';
import { splitLines } from '../../text/lines.ts';
import { UsageError } from './arguments.ts';

/** One line of the file. */
export interface ListedHost {
  host: string;
  /** What is wrong with the line. It does not repeat what follows the host, which may be a community. */
  fault?: string;
}

function hostsIn(file: Buffer): ListedHost[] {
  return [...splitLines(file)].flatMap(({ number, text }) => {
    const line = bytesToText(ownCopy(text, 'latin1')).replace(/(^|\s)#.*/s, '');
    // A spreadsheet may have added quotes and empty cells.
    const [host, ...more] = line.match(/[^\s,;"]+/g) ?? [];
    if (host === undefined) return [];
    return more.length === 0
      ? { host }
      : { host, fault: `Line ${number} has more than a host; give one host on each line, and put # before a comment.` };
  });
}

export function parseHostsFile(file: Buffer): ListedHost[] {
  const hosts = hostsIn(file);
  if (isEbcdicFile(file) && !hosts.some(({ host }) => /^[a-z\d][\w.:-]+$/i.test(host)))
    throw new UsageError(ebcdicFileMessage('The hosts file'));
  return hosts;
}
