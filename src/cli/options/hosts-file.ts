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

/** Far more than a host and a spreadsheet's empty cells take. What follows is not looked at. */
const MAX_LINE_BYTES = 4096;
/** Each bad line gets an error of its own, which for a log would fill the heap. */
const MAX_BAD_LINES = 1000;

function hostsIn(file: Buffer): ListedHost[] {
  const hosts: ListedHost[] = [];
  let badLines = 0;
  for (const { number, text } of splitLines(file)) {
    const line = bytesToText(ownCopy(text.slice(0, MAX_LINE_BYTES), 'latin1')).replace(/(^|\s)#.*/s, '');
    // A spreadsheet may have added quotes and empty cells.
    const [host, more] = line.match(/[^\s,;"]+/g) ?? [];
    if (host === undefined) continue;
    const fault =
      more && `Line ${number} has more than a host; give one host on each line, and put # before a comment.`;
    hosts.push(fault ? { host, fault } : { host });
    if (fault && ++badLines > MAX_BAD_LINES && badLines > hosts.length / 2)
      throw new UsageError(
        `Most lines of the hosts file have more than a host, as line ${number} has; check that it is the right file.`,
      );
  }
  return hosts;
}

export function parseHostsFile(file: Buffer): ListedHost[] {
  const hosts = hostsIn(file);
  if (isEbcdicFile(file) && !hosts.some(({ host }) => /^[a-z\d][\w.:-]+$/i.test(host)))
    throw new UsageError(ebcdicFileMessage('The hosts file'));
  return hosts;
}
