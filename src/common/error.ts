import { API_RC_NOT_OK, API_RC_OUT_OF_MEMORY, API_RC_SOCKET_ERROR } from './codes.ts';

/** The remedy for EMFILE and ENFILE. */
export const OPEN_FILES = 'close some files, or raise the limit on open files (ulimit -n)';
/** The remedy for a reply that makes no sense. */
export const SEE_TRACE = 'turn on the trace (--trace, or QTOMEAPI_TRACE=1) to see it';

/** What every throwing function of this package throws. Its message names the cause and the remedy. */
export class SnmpError extends Error {
  override readonly name: string = 'SnmpError';
  /** The `API_RC_` code; 0 when the agent answered with an error of its own. */
  readonly rc: number;
  /** The agent's `API_SNMP_ERROR_` status, or 0. */
  readonly error_status: number;
  /** The 1-based position of the varbind that the agent blames, or 0. */
  readonly error_index: number;

  constructor(rc: number, message: string, error_status: number = 0, error_index: number = 0) {
    super(message);
    this.rc = rc;
    this.error_status = error_status;
    this.error_index = error_index;
  }
}

/**
 * Gives an SnmpError the stack of this moment. It was made deep in the package, or in an event of the socket, where the
 * stack has no line of the program.
 */
export function withCallerStack<T>(thrown: T): T {
  if (thrown instanceof SnmpError && !Object.isFrozen(thrown)) Error.captureStackTrace(thrown, withCallerStack);
  return thrown;
}

/** The message of anything that was thrown, even a value that resists inspection. */
export function messageOf(thrown: unknown): string {
  try {
    return String(thrown instanceof Error ? thrown.message : thrown);
  } catch {
    return 'an unreadable exception';
  }
}

/** Gives anything that was thrown a return code. */
export function toSnmpError(thrown: unknown): SnmpError {
  const message = messageOf(thrown);
  if (message !== 'an unreadable exception' && thrown instanceof SnmpError) return thrown;
  // Parts of the package are read from disk at their first use.
  if (/^E[MN]FILE\b/.test(message)) {
    return new SnmpError(API_RC_SOCKET_ERROR, `A file cannot be opened (${message.slice(0, 6)}); ${OPEN_FILES}.`);
  }
  return /allocation failed/i.test(message)
    ? new SnmpError(API_RC_OUT_OF_MEMORY, 'There is not enough memory; ask for smaller buffers with val_len.')
    : new SnmpError(API_RC_NOT_OK, `An unexpected error occurred: ${message}. Check the arguments of the call.`);
}
