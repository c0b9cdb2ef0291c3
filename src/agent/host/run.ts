// Puts an agent together, in the thread that it is to run in.
import { messageOf } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { tracerOf } from '../../engine/exchange/settings.ts';
import { oidToName } from '../../mib/names.ts';
import { bindSocket, sendReply, whenBound } from '../../transport/sockets/udp.ts';
import { Uptime } from '../microsoft/uptime.ts';
import { applyChange, type Device } from './changes.ts';
import type { Controlled } from './control.ts';
import { type Failure, Failures } from './failures.ts';
import { FaultInjector } from './faults.ts';
import { HostedExtension } from './hosted.ts';
import { loadExtensions } from './load.ts';
import type { AgentAddress, AgentSettings, ServeOptions } from './options.ts';
import { Overlay } from './overlay.ts';
import { engineRows } from './own-objects.ts';
import { mapRegions } from './regions.ts';
import { RequestLog } from './request-log.ts';
import { respond } from './responder.ts';
import { trapSender } from './trap-sender.ts';
import type { NewValue } from './values.ts';

export interface RunningAgent extends Controlled {
  listening: AgentAddress;
  close(): Promise<void>;
}

/** Starts an agent on this thread's event loop. `values` are those of the options, as the caller's thread read them. */
export async function runAgent(
  options: ServeOptions,
  { local, policy, engineId }: AgentSettings,
  values: NewValue[],
): Promise<RunningAgent> {
  const log = options.log ?? ((line: string): void => logLine(`qtomeapi agent: ${line}`));
  const uptime = new Uptime();
  const overlay = new Overlay(log);
  const errorRows = new Map<string, Failure>();
  const requests = options.keepRequests ? new RequestLog(log) : undefined;
  const sendTrap = await trapSender(options.traps ?? [], local, log);
  const extensions: HostedExtension[] = [];
  const unload = (): void => {
    for (const extension of extensions.splice(0)) extension.close();
    uptime.close();
  };
  try {
    uptime.open();
    for (const [name, module] of await loadExtensions(options, {
      maxMessageSize: policy.maxMessageSize,
      uptime,
      errorRows,
      log,
    }))
      extensions.push(new HostedExtension(name, module, log, uptime));
    const view = { regions: mapRegions(extensions), overlay, failures: new Failures(), errorRows };
    const faults = new FaultInjector(options, tracerOf(options.trace ?? false, oidToName));
    const device: Device = { view, faults, policy, uptime, traits: new Map() };
    overlay.set(engineRows(view, policy));
    applyChange(device, { kind: 'set', values });
    let closing: Promise<void> | undefined;
    const socket = bindSocket(local, (datagram, from) => {
      try {
        const reply = faults.admits(datagram, from) && respond(datagram, view, policy, requests);
        if (reply) faults.sendReply(reply, from, () => closing ?? sendReply(socket, reply, from));
      } catch (error) {
        log(`A request from ${from.address} was not answered: ${printable(messageOf(error))}`);
      }
    });
    const { label: host, address, port } = await whenBound(socket, local);
    for (const extension of extensions)
      extension.forwardTraps((varbinds) => faults.isSilent || sendTrap(varbinds, socket));
    const close = (): Promise<void> => {
      unload();
      closing ??= new Promise((resolve) => socket.close(resolve));
      return closing;
    };
    return {
      listening: { host, address, port },
      engineId,
      keepsRequests: requests !== undefined,
      isClosed: () => closing !== undefined,
      apply: (change) => applyChange(device, change),
      takeRequests: () => requests?.take() ?? [],
      close,
    };
  } catch (error) {
    unload();
    throw error;
  }
}
