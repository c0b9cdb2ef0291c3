// From a caller's host, time-out and options to checked settings for its requests.
import { badOption, checkFlag, isObject, isWhole, wrongType } from '../../common/checks.ts';
import { API_RC_ABORTED } from '../../common/codes.ts';
import { remember } from '../../common/collections.ts';
import { SnmpError } from '../../common/error.ts';
import { logLine } from '../../common/stdio.ts';
import { type AnnotateOptions, annotate } from '../../protocol/annotate.ts';
import type { CommunityVersion } from '../../protocol/message.ts';
import { Version } from '../../protocol/numbers.ts';
import { checkDestination, type Endpoint, endpoint, type Host, parseHost, parseSource } from '../address/endpoint.ts';
import type { LateAnswerListener } from '../dispatch/operation.ts';
import type { Deadline } from '../timing/time-limit.ts';

/** Options that every network call takes. All are ours. */
export interface RouteOptions {
  /** The port, when the host names none. Default: `QTOMEAPI_PORT`, else 161. */
  port?: number | undefined;
  /** How often to send again, evenly spread over the time-out. Default: reads with back-off, a set never. */
  retries?: number | undefined;
  /** The address of this machine to send from, for an agent with an access list. Default: `QTOMEAPI_LOCAL_ADDRESS`. */
  localAddress?: string | undefined;
  /** Refuse an answer that comes from another address or port than the request went to. */
  strictSource?: boolean | undefined;
  /** Keep request ids below 32,768, for an agent that echoes only 16 bits. Default: on if the process started with `QTOMEAPI_SHORT_IDS=1`. */
  shortIds?: boolean | undefined;
  /** Explain each datagram: `true` on standard error, or to a function. Default: on if the process started with `QTOMEAPI_TRACE=1`. */
  trace?: boolean | ((text: string) => void) | undefined;
}

/** The option that the promise forms add. */
export interface Abortable {
  /** Ends the call with `API_RC_ABORTED`. */
  signal?: AbortSignal | undefined;
}

export const ROUTE_OPTIONS: readonly string[] = [
  'port',
  'retries',
  'localAddress',
  'strictSource',
  'shortIds',
  'trace',
];

/** Shows one datagram, or the plaintext of one, under a heading. */
export type Tracer = (heading: string, bytes: Buffer, decrypted?: boolean) => void;

/** The peer, the time limits and the options that the requests of one call share. */
export interface RequestSettings {
  /** A name here is replaced by its address on first use, so a walk stays with one agent. */
  peer: Endpoint;
  /** For one whole request. */
  timeoutMs: number;
  deadline: Deadline | undefined;
  retries: number | undefined;
  strictSource: boolean;
  shortIds: boolean;
  trace: Tracer | undefined;
  /** Gives an OID its name in messages. The IBM calls have none, so that they need not load any names. */
  nameOf: AnnotateOptions['nameOf'];
  /** Whether the caller has the option `maxOids`, which a time-out can then name. */
  hasMaxOids: boolean;
  /** How often a request that times out behind our own earlier datagrams starts anew. */
  restarts?: number;
  /** Asked before each retransmission. If it says no, the request has timed out. */
  mayResend?: () => boolean;
  /** Told of an answer to a request that has ended, while this thread has any call under way. */
  onLateAnswer?: LateAnswerListener;
}

const TRACE_BY_DEFAULT: boolean = process.env.QTOMEAPI_TRACE === '1';
const SHORT_IDS_BY_DEFAULT: boolean = process.env.QTOMEAPI_SHORT_IDS === '1';

/** Each host as parsed, and its latest endpoint. Making them anew would add a tenth to the CPU time of a call. */
const hosts: Map<string, { host: Host; peer?: Endpoint }> = new Map();

function defaultPort(): number {
  const text = process.env.QTOMEAPI_PORT?.trim();
  if (!text) return 161;
  if (/^\d+$/.test(text) && isWhole(Number(text), 1, 65_535)) return Number(text);
  throw badOption('QTOMEAPI_PORT', 'a port from 1 to 65535');
}

function sourceOf(option: unknown): Host | undefined {
  if (option !== undefined) return parseSource('localAddress', option);
  const text = process.env.QTOMEAPI_LOCAL_ADDRESS;
  return text ? parseSource('QTOMEAPI_LOCAL_ADDRESS', text) : undefined;
}

function destinationOf(text: string): Host {
  const host = parseHost(text);
  checkDestination(host);
  return host;
}

function peerOf(text: string, optionPort: number | undefined, source: Host | undefined): Endpoint {
  const known = hosts.get(text) ?? remember(hosts, text, { host: destinationOf(text) });
  const { host } = known;
  const port = host.port ?? optionPort ?? defaultPort();
  if (known.peer?.port === port && known.peer.source === source?.address) return known.peer;
  const peer = endpoint(host.address, port, host.family);
  peer.needsIpv6 = host.needsIpv6 || source?.family === 6;
  peer.source = source?.address;
  known.peer = peer;
  return peer;
}

export function tracerOf(option: unknown, nameOf: AnnotateOptions['nameOf']): Tracer | undefined {
  const trace = option ?? TRACE_BY_DEFAULT;
  if (trace === false) return undefined;
  const write = trace === true ? logLine : trace;
  if (typeof write !== 'function') throw badOption('trace', 'true, false or a function');
  return (heading, bytes, decrypted) => write([heading, ...annotate(bytes, { nameOf, decrypted }), ''].join('\n'));
}

/** Checks a host and the options that go with it. `nameOf` lets a trace name its OIDs. */
export function checkRequestSettings(
  host: unknown,
  seconds: number,
  options: RouteOptions,
  nameOf?: AnnotateOptions['nameOf'],
  usualPort?: number,
): RequestSettings {
  const { port = usualPort, retries, strictSource, shortIds = SHORT_IDS_BY_DEFAULT, trace } = options;
  if (typeof host !== 'string') throw wrongType('host', host, 'a string');
  if (port !== undefined && !isWhole(port, 1, 65_535)) throw badOption('port', 'a whole number from 1 to 65535');
  if (retries !== undefined && !isWhole(retries, 0, 100)) throw badOption('retries', 'a whole number from 0 to 100');
  return {
    peer: peerOf(host, port, sourceOf(options.localAddress)),
    timeoutMs: seconds * 1000,
    deadline: undefined,
    retries,
    strictSource: checkFlag('strictSource', strictSource),
    shortIds: checkFlag('shortIds', shortIds),
    trace: tracerOf(trace, nameOf),
    nameOf,
    hasMaxOids: false,
  };
}

/** The version that an option names, else the one in `QTOMEAPI_VERSION`, else SNMPv1. */
export function communityVersion(option: unknown): CommunityVersion {
  return namedVersion(option) ?? Version.V1;
}

/** The version that an option or `QTOMEAPI_VERSION` names, if either does. */
export function namedVersion(option: unknown): CommunityVersion | undefined {
  const name = option ?? (process.env.QTOMEAPI_VERSION?.trim() || undefined);
  if (name === undefined) return undefined;
  if (name === '1' || /^v?1$/i.test(String(name))) return Version.V1;
  if (name === '2c' || /^v?2c?$/i.test(String(name))) return Version.V2c;
  throw badOption(
    option == null ? 'QTOMEAPI_VERSION' : 'version',
    "'1' or '2c' (SNMPv3 takes a user, not a community)",
  );
}

export function abortError(): SnmpError {
  return new SnmpError(
    API_RC_ABORTED,
    'The signal was aborted; call again with a fresh signal if the answer is still wanted.',
  );
}

/** Refuses a signal that is none, or is already aborted. */
export function checkSignal(signal: unknown): void {
  if (signal === undefined) return;
  if (!isObject(signal) || typeof signal.addEventListener !== 'function') throw badOption('signal', 'an AbortSignal');
  if (signal.aborted) throw abortError();
}
