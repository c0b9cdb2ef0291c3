import dns from 'node:dns';
import { API_RC_UNKNOWN_HOST } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';

/**
 * The address of a name, by the system's resolver. IPv4 is preferred: most agents listen there alone, and UDP gives
 * no refusal to fall back on.
 */
export function resolveName(name: string): Promise<string> {
  return new Promise((resolve, reject) => {
    dns.lookup(name, { all: true }, (error, found) => {
      const best = error ? undefined : (found.find(({ family }) => family === 4) ?? found[0]);
      if (best) return resolve(best.address);
      const cause = error?.code ?? 'no address';
      reject(
        new SnmpError(
          API_RC_UNKNOWN_HOST,
          `The name ${name} does not resolve (${cause}); check its spelling, or give an address.`,
        ),
      );
    });
  });
}
