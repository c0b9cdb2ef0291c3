// What each SNMPv3 Report means to a caller (RFC 3412 section 5, RFC 3413 section 4.1, RFC 3414 section 5).
import * as rc from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';
import type { Pdu } from '../../protocol/pdu.ts';

/** The counters that USM's Reports name lie below this OID. */
export const USM_STATS = '1.3.6.1.6.3.15.1.1';
const NO_CONTEXT = 'does not serve this context; check its name';

const REPORTS: Readonly<Record<string, [code: number, text: string]>> = {
  [`${USM_STATS}.1`]: [
    rc.API_RC_SECURITY_LEVEL,
    "does not support this user's security level; define the user with the same protocols on both sides",
  ],
  [`${USM_STATS}.2`]: [
    rc.API_RC_NOT_IN_TIME_WINDOW,
    'keeps saying that the request is outside its time window; check its clock and boot counter, and discover it again',
  ],
  [`${USM_STATS}.3`]: [
    rc.API_RC_UNKNOWN_USER,
    "does not know this user; check the name, its letter case, and the agent's user table",
  ],
  [`${USM_STATS}.4`]: [
    rc.API_RC_UNKNOWN_ENGINE_ID,
    'does not accept the engine ID that it announced; check that one agent has this address, and discover it again',
  ],
  [`${USM_STATS}.5`]: [
    rc.API_RC_WRONG_DIGEST,
    "refused the request's digest; check the authentication protocol and passphrase",
  ],
  [`${USM_STATS}.6`]: [
    rc.API_RC_DECRYPTION_ERROR,
    'cannot decrypt the request; check the privacy protocol and passphrase',
  ],
  '1.3.6.1.6.3.12.1.4': [rc.API_RC_UNKNOWN_CONTEXT, NO_CONTEXT],
  '1.3.6.1.6.3.12.1.5': [rc.API_RC_UNKNOWN_CONTEXT, NO_CONTEXT],
};

/** The error that a Report from the agent at `label` stands for. */
export function reportError(report: Pdu, label: string): SnmpError {
  const counter = report.varbinds[0]?.oid.replace(/\.0$/, '') ?? 'nothing';
  const [code, text] = REPORTS[counter] ?? [
    rc.API_RC_NOT_OK,
    `sent a Report of ${counter}; look up that counter, and check the agent's log`,
  ];
  return new SnmpError(code, `The agent at ${label} ${text}.`);
}
