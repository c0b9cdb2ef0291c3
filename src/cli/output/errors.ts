// Errors as the command reports them.
import { API_RC_OK } from '../../common/codes.ts';
import { messageOf, SnmpError } from '../../common/error.ts';
import { codeName } from '../../common/strerror.ts';
import { printable } from '../../common/text.ts';
import { nameIn, Status } from '../../protocol/numbers.ts';

/** The exit statuses besides 0. */
export const Exit = { Failed: 1, AgentError: 2, Usage: 64 } as const;

/** An error's message, after the name of its code if it has one. */
export function errorText(error: unknown): string {
  const message = printable(messageOf(error));
  if (!(error instanceof SnmpError)) return message;
  const { rc, error_status } = error;
  const code =
    rc === API_RC_OK ? `API_SNMP_ERROR_${nameIn(Status, error_status)} (${error_status})` : `${codeName(rc)} (${rc})`;
  return `${code}: ${message}`;
}

/** Lets an error decide the exit status. A request that failed counts for more than an error of the agent's. */
export function noteFailure(error: unknown): void {
  const isAgentError = error instanceof SnmpError && error.rc === API_RC_OK;
  process.exitCode = isAgentError && process.exitCode !== Exit.Failed ? Exit.AgentError : Exit.Failed;
}
