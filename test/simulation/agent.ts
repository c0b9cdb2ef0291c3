// An agent on the simulated network, in v1, v2c and v3. Each value says whose it is, so a result can be checked alone.
import { LocalEngine, UsmCounter } from '../../src/engine/usm/local-engine.ts';
import { decodeMessage, encodeMessage } from '../../src/protocol/message.ts';
import { PduType, Status, Tag } from '../../src/protocol/numbers.ts';
import { compareOids } from '../../src/protocol/oid.ts';
import { localiseKeys } from '../../src/protocol/usm-keys.ts';
import { responseToV1 } from '../../src/protocol/v1.ts';
import { makeUser } from '../../src/users/user.ts';

export const USER = { name: 'sim', authProtocol: 'MD5', authPassword: 'passphrase' };
const MASTER = makeUser(USER).masterKeys();
export const ENTRY = '1.3.6.1.2.1.2.2.1';

/** The cells of ifTable with these columns and rows, in order. */
export const cells = (columns, rows) => columns.flatMap((column) => rows.map((row) => `${ENTRY}.${column}.${row}`));
export const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

const DEFAULTS = {
  oids: [
    '1.3.6.1.2.1.1.5.0',
    ...cells(upTo(6), upTo(3)),
    '1.3.6.1.2.1.4.1.0',
    '1.3.6.1.2.1.4.2.0',
    '1.3.6.1.2.1.5.1.0',
  ],
  /** The versions that it answers, as they are numbered in a message, and the OIDs that v1 sees, if they differ. */
  versions: [0, 1, 3],
  v1Oids: undefined,
  /** Milliseconds for each way, and up to how many more by chance, which reorders datagrams. */
  latency: 1,
  jitter: 0,
  /** Milliseconds for each request, or a function of it, and for each value in its answer. It works through them in order. */
  service: 0,
  perValue: 0,
  /** How many requests may wait for it. It drops further ones. */
  queueLimit: Infinity,
  /** The chance for each datagram; and the requests, counted from 1, that are lost for certain. */
  loss: 0,
  duplication: 0,
  lose: [],
  /** It is silent past so many bytes in a reply or OIDs in a request, or says tooBig if `saysTooBig`. */
  maxSize: 65_000,
  maxOids: 9999,
  saysTooBig: false,
  /** What a v3 response says of its context, in place of the request's. */
  scope: {},
  /** Changes a response, or gives undefined for none. */
  edit: (response, _request, _agent) => response,
};

export class Agent {
  /** The PDUs that were sent to it, each with its time. */
  requests = [];
  /** The values of the sets that it ran. */
  written = [];
  busyUntil = 0;
  queued = 0;

  constructor(net, options = {}) {
    Object.assign(this, DEFAULTS, options);
    this.net = net;
    this.address = options.address ?? net.newAddress();
    this.host = this.address.includes(':') ? `[${this.address}]:161` : `${this.address}:161`;
    this.restart();
    net.listeners.set(`${this.address}:161`, (...args) => this.receive(...args));
  }

  /** It comes back with a new clock, and with a new engine ID if one is given. */
  restart(id = this.engine?.id ?? Buffer.from(this.address)) {
    this.engine = Object.assign(new LocalEngine(id), { boots: (this.engine?.boots ?? 0) + 1 });
    this.keys = localiseKeys(MASTER, id);
  }

  target(version = '2c', more = {}) {
    return { host: this.host, version, ...(version === '3' && { user: USER.name }), ...more };
  }

  valueAt(oid) {
    return `${this.address} ${oid}`;
  }

  carry(deliver) {
    const { net } = this;
    const copies = net.chance(this.loss) ? 0 : net.chance(this.duplication) ? 2 : 1;
    for (let i = 0; i < copies; i++) net.after(this.latency + net.below(this.jitter + 1), deliver);
  }

  receive(bytes, reply, sourcePort) {
    const message = decodeMessage(bytes);
    const request = {
      ...(message.pdu ?? message.data.pdu),
      version: message.version,
      at: Math.round(this.net.time),
      sourcePort,
    };
    if (this.lose.includes(this.requests.push(request)) || !this.versions.includes(message.version)) return;
    this.carry(() => {
      if (this.queued >= this.queueLimit) return;
      this.queued++;
      this.busyUntil =
        Math.max(this.busyUntil, this.net.time) +
        (typeof this.service === 'function' ? this.service(request) : this.service) +
        this.perValue * this.varbindsFor({ ...request, hasRun: true }).length;
      this.net.after(this.busyUntil - this.net.time, () => {
        this.queued--;
        const answer = this.answer(message, request);
        if (answer) this.carry(() => reply(answer));
      });
    });
  }

  answer(message, request) {
    const { engine, keys } = this;
    if (message.version === 3 && !engine.id.equals(message.engineId))
      return engine.report(message, request.requestId, UsmCounter.engine);
    if (message.version === 3 && !engine.isTimely(message))
      return engine.report(message, request.requestId, UsmCounter.time, keys);
    const encode = (pdu) =>
      message.version === 3
        ? engine.seal(message, { ...message.data, ...this.scope, pdu }, keys)
        : encodeMessage(message.version, message.community, pdu);
    const blank = { type: PduType.Response, requestId: request.requestId, errorStatus: 0, errorIndex: 0, varbinds: [] };
    const response = { ...blank, varbinds: this.varbindsFor(request) };
    const edited = this.edit(message.version === 0 ? responseToV1(response) : response, request, this);
    const bytes = edited && encode(edited);
    if (!bytes || (bytes.length <= this.maxSize && request.varbinds.length <= this.maxOids)) return bytes;
    return this.saysTooBig ? encode({ ...blank, errorStatus: Status.tooBig }) : undefined;
  }

  read(oid, oids = this.oids) {
    return oids.includes(oid)
      ? { oid, type: Tag.OctetString, value: Buffer.from(this.valueAt(oid)) }
      : { oid, type: Tag.NoSuchInstance, value: null };
  }

  /** The list of OIDs is its order, even if that is unsorted. */
  next({ oid }, oids = this.oids) {
    const place = oids.indexOf(oid);
    const found = place < 0 ? oids.find((other) => compareOids(other, oid) > 0) : oids[place + 1];
    return found ? this.read(found, oids) : { oid, type: Tag.EndOfMibView, value: null };
  }

  varbindsFor(request) {
    const { type, varbinds, errorIndex: repetitions } = request;
    const oids = (request.version === 0 && this.v1Oids) || this.oids;
    if (type === PduType.Get) return varbinds.map(({ oid }) => this.read(oid, oids));
    if (type === PduType.Set) {
      // A copy that the network made is not the manager's doing.
      if (!request.hasRun) this.written.push(String(varbinds[0].value));
      request.hasRun = true;
      return varbinds;
    }
    const rows = [varbinds];
    while (rows.length <= (type === PduType.GetBulk ? repetitions : 1))
      rows.push(rows.at(-1).map((varbind) => this.next(varbind, oids)));
    return rows.slice(1).flat();
  }
}
