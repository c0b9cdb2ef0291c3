// Puts an agent together, in the thread that it is to run in.
import { messageOf } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { printable } from '../../common/text.ts';
import { tracerOf } from '../../engine/exchange/settings.ts';
import { oidToName } from '../../mib/names.ts';
import { bindSocket, sendReply, whenBound } from '../../transport/sockets/udp.ts';
import { applyChange, type Device } from '../control/changes.ts';
import type { Controlled } from '../control/control.ts';
import { ErrorStatuses, type RowStatuses } from '../control/error-statuses.ts';
import { LossAndDelay } from '../control/loss-and-delay.ts';
import { Overlay } from '../control/overlay.ts';
import { engineRows } from '../control/own-objects.ts';
import { RequestLog } from '../control/request-log.ts';
import type { NewValue } from '../control/values.ts';
import { loadExtensions } from '../extensions/load.ts';
import { LoadedExtension } from '../extensions/loaded-extension.ts';
import { trapSender } from '../extensions/trap-sender.ts';
import { Uptime } from '../microsoft/uptime.ts';
import type { AgentAddress, AgentSettings, ServeOptions } from '../options.ts';
import { mapRegions } from '../requests/regions.ts';
import { respond } from '../requests/responder.ts';

export interface RunningAgent extends Controlled {
  listening: AgentAddress;
  close(): Promise<void>;
}

/** Starts an agent on this thread's event loop. `values` are those of the options, as the caller's thread read them. */
export async function assembleAgent(
  options: ServeOptions,
  { local, policy, engineId }: AgentSettings,
  values: NewValue[],
): Promise<RunningAgent> {
  const log = options.log ?? ((line: string): void => logLine(`qtomeapi agent: ${line}`));
  const uptime = new Uptime();
  const overlay = new Overlay(log);
  const errorRows = new Map<string, RowStatuses>();
  const requests = options.keepRequests ? new RequestLog(log) : undefined;
  const sendTrap = await trapSender(options.traps ?? [], local, log);
  const extensions: LoadedExtension[] = [];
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
      extensions.push(new LoadedExtension(name, module, log, uptime));
    const view = { regions: mapRegions(extensions), overlay, errorStatuses: new ErrorStatuses(), errorRows };
    const network = new LossAndDelay(options, tracerOf(options.trace ?? false, oidToName));
    const device: Device = { view, network, policy, uptime, traits: new Map() };
    overlay.set(engineRows(view, policy));
    applyChange(device, { kind: 'set', values });
    let closing: Promise<void> | undefined;
    const socket = bindSocket(local, (datagram, from) => {
      try {
        const reply = network.admits(datagram, from) && respond(datagram, view, policy, requests);
        if (reply) network.sendReply(reply, from, () => closing ?? sendReply(socket, reply, from));
      } catch (error) {
        log(`A request from ${from.address} was not answered: ${printable(messageOf(error))}`);
      }
    });
    const { label: host, address, port } = await whenBound(socket, local);
    for (const extension of extensions)
      extension.forwardTraps((varbinds) => network.isSilent || sendTrap(varbinds, socket));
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
