import { isObject } from '../../common/checks.ts';
import { API_RC_NOT_OK } from '../../common/codes.ts';
import { SnmpError } from '../../common/error.ts';

/** An extension could not be loaded or started. One of the program's preloads may be all that it lacks. */
export interface ExtensionFailure {
  /** Its path, or its place in `extensions`. */
  extension: string;
  message: string;
}

export function extensionError(extension: string, message: string): SnmpError & ExtensionFailure {
  return Object.assign(new SnmpError(API_RC_NOT_OK, message), { extension });
}

export function isExtensionFailure(value: unknown): value is ExtensionFailure {
  return isObject(value) && 'extension' in value;
}
