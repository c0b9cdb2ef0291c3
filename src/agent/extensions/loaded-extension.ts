// Calls one extension. What it throws or gets wrong becomes genErr and a log line.
import { NO_BYTES } from '../../common/bytes.ts';
import { isWhole } from '../../common/checks.ts';
import { messageOf } from '../../common/error.ts';
import { printable } from '../../common/text.ts';
import { checkOid } from '../../protocol/check-value.ts';
import { Status } from '../../protocol/numbers.ts';
import { canonicalOid } from '../../protocol/oid.ts';
import { trapToV2 } from '../../protocol/trap.ts';
import type { Varbind } from '../../protocol/varbind.ts';
import { arcsText, fromAsnVarBind, toAsnList, toAsnOctets, toAsnOid } from '../microsoft/convert.ts';
import { listenToEvent } from '../microsoft/service.ts';
import type { AsnOctetString, BOOL, Extension, SnmpVarBind } from '../microsoft/structures.ts';
import { Uptime } from '../microsoft/uptime.ts';
import { extensionError } from './extension-error.ts';

/** How a query went. `index` is 1-based within the varbinds that were passed, and valid if `status` is not 0. */
export interface QueryResult {
  status: number;
  index: number;
  list: SnmpVarBind[];
  /** Whether the entry point returned TRUE, which it may do with any status. */
  returnedTrue: boolean;
}

/** How often a "call until false" entry point is called, at most. */
const MAX_CALLS = 1000;
/** The agent's start on the clock of `SnmpSvcGetUptime`, from which an extension may subtract it. */
const TIME_ZERO = 0;

function succeeded(result: BOOL | Promise<unknown> | undefined): boolean {
  if (!(result instanceof Promise)) return Boolean(result);
  result.catch(() => {});
  throw new Error('it returned a promise, and entry points must be synchronous');
}

export class LoadedExtension {
  readonly name: string;
  /** The roots of its subtrees. */
  readonly roots: string[] = [];
  /** Whether it takes sets in phases. */
  readonly phased: boolean;
  private readonly module: Extension;
  private readonly log: (line: string) => void;
  private readonly uptime: Uptime;
  private trapEvent: number = 0;

  constructor(name: string, module: Extension, log: (line: string) => void, uptime: Uptime = new Uptime()) {
    this.name = name;
    this.module = module;
    this.log = log;
    this.uptime = uptime;
    this.phased = typeof module?.SnmpExtensionQueryEx === 'function';
    try {
      uptime.during(() => this.initialise());
    } catch (error) {
      throw extensionError(name, printable(`The extension ${name} cannot start: ${messageOf(error)}.`));
    }
  }

  private initialise(): void {
    const { module } = this;
    if (typeof module?.SnmpExtensionInit !== 'function' || !(this.phased || module.SnmpExtensionQuery)) {
      throw new Error('export SnmpExtensionInit, and SnmpExtensionQuery or SnmpExtensionQueryEx');
    }
    const event = { value: null };
    let region = toAsnOid('');
    if (!succeeded(module.SnmpExtensionInit(TIME_ZERO, event, region))) {
      throw new Error('SnmpExtensionInit returned false; make it return true');
    }
    this.trapEvent = event.value ?? 0;
    do {
      if (this.roots.length === MAX_CALLS)
        throw new Error('SnmpExtensionInitEx never returns false; return false after the last subtree');
      const root = canonicalOid(arcsText(region));
      if (!root) throw new Error('a supported region is not an OID; fill in its idLength and ids');
      this.roots.push(root);
      region = toAsnOid('');
    } while (succeeded(module.SnmpExtensionInitEx?.(region)));
  }

  logFault(text: string): void {
    this.log(printable(`${this.name}: ${text}`));
  }

  /** Runs one request type over some varbinds. Any misbehaviour comes back as genErr. */
  query(
    type: number,
    transaction: number,
    varbinds: readonly Varbind[],
    context: AsnOctetString = toAsnOctets(),
  ): QueryResult {
    const list = toAsnList(varbinds);
    const status = { value: 0 };
    const index = { value: 0 };
    const entryPoint = this.phased ? 'SnmpExtensionQueryEx' : 'SnmpExtensionQuery';
    let ok = false;
    try {
      ok = succeeded(
        this.uptime.during(() =>
          this.phased
            ? this.module.SnmpExtensionQueryEx?.(type, transaction, list, context, status, index)
            : this.module.SnmpExtensionQuery?.(type, list, status, index),
        ),
      );
      if (!isWhole(status.value, 0, Status.inconsistentName)) throw new Error('its error status is none of 0 to 18');
      if (!ok && status.value === 0) throw new Error('it returned false');
      if (!ok) this.logFault(`${entryPoint} returned false with the status ${status.value} for ${varbinds[0]?.oid}`);
      if (list.len !== varbinds.length || !(list.list.length >= list.len))
        throw new Error('it changed the length of the list');
    } catch (error) {
      this.logFault(`${entryPoint} failed for ${varbinds[0]?.oid}: ${messageOf(error)}`);
      status.value = Status.genErr;
    }
    return {
      status: status.value,
      index: isWhole(index.value, 1, varbinds.length) ? index.value : 1,
      list: list.list,
      returnedTrue: ok,
    };
  }

  /** From now on, hands each of its traps to `send` in v2 form. */
  forwardTraps(send: (varbinds: Varbind[]) => void): void {
    if (this.trapEvent && !listenToEvent(this.trapEvent, () => this.uptime.during(() => this.drainTraps(send)))) {
      this.logFault('its trap event is not a handle from CreateEvent, so its traps are not sent');
    }
  }

  private drainTraps(send: (varbinds: Varbind[]) => void): void {
    try {
      for (let count = 0; count < MAX_CALLS; count++) {
        const enterprise = toAsnOid('');
        const [generic, specific, timestamp] = [{ value: 0 }, { value: 0 }, { value: this.uptime.ticks }];
        const list = toAsnList([]);
        if (!succeeded(this.module.SnmpExtensionTrap?.(enterprise, generic, specific, timestamp, list))) return;
        const header = {
          enterprise: checkOid(arcsText(enterprise) || String(this.roots[0])),
          agentAddress: NO_BYTES,
          generic: generic.value,
          specific: specific.value,
          timestamp: timestamp.value >>> 0,
        };
        const payload = (list.list ?? []).slice(0, list.len).map((varbind) => fromAsnVarBind(varbind));
        const varbinds = trapToV2(header, payload);
        if (varbinds) send(varbinds);
        else this.logFault('a trap was dropped: its generic code must be 0 to 6');
      }
      throw new Error(`it gave ${MAX_CALLS} traps without returning false`);
    } catch (error) {
      this.logFault(`SnmpExtensionTrap failed: ${messageOf(error)}`);
    }
  }

  close(): void {
    listenToEvent(this.trapEvent, undefined);
    try {
      this.module.SnmpExtensionClose?.();
    } catch (error) {
      this.logFault(`SnmpExtensionClose failed: ${messageOf(error)}`);
    }
  }
}
