import { OPEN_FILES } from '../common/error.ts';

const NO_NETWORK = 'the process has no permission to use the network, so start it with --allow-net';

/** What to do about the system's errors, by their code. `NotCapable` is Deno's. */
export const REMEDIES: Readonly<Record<string, string>> = {
  EADDRINUSE: 'stop the program that has this port, or choose another',
  EACCES: 'a port below 1024 needs privileges, so choose another',
  EADDRNOTAVAIL: "give one of this machine's addresses",
  EMFILE: OPEN_FILES,
  ENFILE: OPEN_FILES,
  ERR_ACCESS_DENIED: NO_NETWORK,
  NotCapable: NO_NETWORK,
};
