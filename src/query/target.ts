// From a script's target to a channel.

import { badOption, checkKeys, isObject } from '../common/checks.ts';
import { now } from '../common/clock.ts';
import {
  API_RC_INVALID_TIMEOUT_PARM,
  API_RC_NOT_IN_TIME_WINDOW,
  API_RC_TIMEOUT,
  API_RC_UNKNOWN_ENGINE_ID,
} from '../common/codes.ts';
import { remember } from '../common/collections.ts';
import { SnmpError } from '../common/error.ts';
import { warn } from '../common/warn.ts';
import type { Operation } from '../engine/dispatch/operation.ts';
import type { Channel, Fallback } from '../engine/exchange/channel.ts';
import { CommunityChannel, checkCommunity } from '../engine/exchange/community.ts';
import {
  checkRequestSettings,
  namedVersion,
  type RequestSettings,
  ROUTE_OPTIONS,
  type RouteOptions,
} from '../engine/exchange/settings.ts';
import { TimeLimit } from '../engine/timing/time-limit.ts';
import { checkContext, UsmChannel } from '../engine/usm/channel.ts';
import { checkEngineId } from '../engine/usm/discovery.ts';
import { RemoteEngine } from '../engine/usm/remote-engine.ts';
import { oidToName } from '../mib/names.ts';
import type { Pdu } from '../protocol/pdu.ts';
import { threadMemory } from '../transport/memory.ts';
import { findUser, ownUser } from '../users/registry.ts';
import type { UserDefinition } from '../users/user.ts';
import { checkReadOptions, READ_OPTIONS, type ReadOptions } from './parts.ts';

/** An agent, and how to ask it. */
export interface Target extends RouteOptions, ReadOptions {
  /** An address or a name, with an optional port. */
  host: string;
  /** Sent untranslated; a string stands for its UTF-8 bytes. Default: `public`. */
  community?: string | Uint8Array | undefined;
  /** Default: `'3'` if there is a user; else `QTOMEAPI_VERSION`. Otherwise `walk` and `table` use `'2c'` if the agent answers it, a `get` of a Counter64 uses `'2c'`, and the rest use `'1'`. */
  version?: '1' | '2c' | '3' | undefined;
  /** An SNMPv3 user: its name in `snmpAddUser_v3` or the users file, or a whole definition for this target alone. */
  user?: string | UserDefinition | undefined;
  /** The SNMPv3 context. */
  context?: string | Uint8Array | undefined;
  /** The agent's SNMPv3 engine ID, as bytes or hex. With it there is no discovery, and no other engine is accepted. */
  engineId?: string | Uint8Array | undefined;
  /** The engine behind a proxy that requests are for, as bytes or hex. Default: the agent's own. */
  contextEngineId?: string | Uint8Array | undefined;
  /** Seconds for each request, with all its attempts; fractions are allowed. Default: 5. */
  timeout?: number | undefined;
  /** Seconds for the whole of a call, however many requests it takes. Default: no limit. */
  deadline?: number | undefined;
}

const V3_FIELDS = ['user', 'context', 'engineId', 'contextEngineId'] as const;
type V3Fields = Pick<Target, (typeof V3_FIELDS)[number]>;
const TARGET_FIELDS: readonly string[] = [
  'host',
  'community',
  'version',
  ...V3_FIELDS,
  'timeout',
  'deadline',
  ...READ_OPTIONS,
  ...ROUTE_OPTIONS,
];
const MAX_TIMEOUT_SECONDS = 86_400;
/** Other libraries count in milliseconds. */
const LIKELY_MILLISECONDS = 1000;
/** After these, what is known of an engine may be the cause. */
const STALE: readonly number[] = [API_RC_TIMEOUT, API_RC_NOT_IN_TIME_WINDOW, API_RC_UNKNOWN_ENGINE_ID];

/** A script has no control block. Discovery is done for it, with a time-out of its own, and again after a failure. */
class ScriptChannel extends UsmChannel {
  protected override limitAfterDiscovery(): TimeLimit {
    return new TimeLimit(this.settings, now());
  }

  override *request(pdu: Pdu, fallback?: Fallback): Operation<Pdu> {
    try {
      return yield* super.request(pdu, fallback);
    } catch (error) {
      const { engine } = this.session;
      if (error instanceof SnmpError && STALE.includes(error.rc))
        this.session.engine = engine?.isPinned ? RemoteEngine.pinned(engine.id) : undefined;
      throw error;
    }
  }
}

function checkSeconds(name: string, seconds: number): number {
  if (typeof seconds === 'number' && seconds > 0 && seconds <= MAX_TIMEOUT_SECONDS) return seconds;
  throw new SnmpError(
    API_RC_INVALID_TIMEOUT_PARM,
    `${name} is not valid; give seconds, more than 0 and up to ${MAX_TIMEOUT_SECONDS}.`,
  );
}

/** What a call assumes where its target is silent. */
interface TargetDefaults {
  /** The time of {@link now} from which the deadline counts, for a command that makes several calls. */
  startedAt?: number | undefined;
  port?: number | undefined;
  /** For a target without a user. */
  version?: '2c' | undefined;
}

/** A target, read and checked. It serves one call, as its channel keeps that call's state. */
export interface CheckedTarget extends ReadOptions {
  channel: Channel;
  engineId: Buffer | undefined;
}

function v3Channel(settings: RequestSettings, engineId: Buffer | undefined, fields: V3Fields): Channel {
  const { user, context, contextEngineId } = fields;
  if (user === undefined) throw badOption('SNMPv3 without a user', "the user's name");
  const key = engineId ? `${settings.peer.label} ${engineId.toString('hex')}` : settings.peer.label;
  const { sessions } = threadMemory;
  return new ScriptChannel(
    settings,
    sessions.get(key) ?? remember(sessions, key, { engine: engineId && RemoteEngine.pinned(engineId), closed: false }),
    isObject(user) ? ownUser(user as UserDefinition) : findUser(user),
    checkContext(context ?? ''),
    checkEngineId('contextEngineId', contextEngineId),
  );
}

/** Reads each field of a caller's target once, whether it is its own, inherited or a getter. */
export function checkTarget(target: Target, defaults: TargetDefaults = {}): CheckedTarget {
  checkKeys('target', target, TARGET_FIELDS);
  const { host, community = 'public', user, context, engineId, contextEngineId, timeout = 5, deadline } = target;
  const { version = user === undefined ? defaults.version : '3', maxOids, partial } = target;
  checkReadOptions({ maxOids, partial });
  const settings = checkRequestSettings(host, checkSeconds('timeout', timeout), target, oidToName, defaults.port);
  if (timeout >= LIKELY_MILLISECONDS)
    warn(
      `A timeout of ${LIKELY_MILLISECONDS} or more was given. Its unit is seconds, so if you meant milliseconds, divide it by 1000.`,
    );
  if (deadline !== undefined)
    settings.deadline = {
      seconds: checkSeconds('deadline', deadline),
      endsAt: (defaults.startedAt ?? now()) + deadline * 1000,
    };
  const v3: V3Fields = { user, context, engineId, contextEngineId };
  if (version !== undefined && /^v?3$/i.test(version)) {
    const id = checkEngineId('engineId', engineId);
    return { channel: v3Channel(settings, id, v3), engineId: id, maxOids, partial };
  }
  // Silently ignoring these would send in the clear what the caller meant to protect.
  const misplaced = V3_FIELDS.find((field) => v3[field] !== undefined);
  if (misplaced) throw badOption(`Outside SNMPv3, ${misplaced}`, "a user and the version '3', or leave it out");
  const channel = new CommunityChannel(settings, namedVersion(version), checkCommunity('community', community));
  return { channel, engineId: undefined, maxOids, partial };
}
