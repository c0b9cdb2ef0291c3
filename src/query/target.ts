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
import { checkRequestSettings, namedVersion, ROUTE_OPTIONS, type RouteOptions } from '../engine/exchange/settings.ts';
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
export const TARGET_FIELDS: readonly string[] = [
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

/** For a command that makes several calls under one deadline, and for a walk that is read after its call. */
export interface DeadlineStart {
  /** The time of {@link now} from which the deadline counts. Default: the moment at which the target is checked. */
  deadlineStart?: number;
}

/** Checks a target. */
export function channelTo(target: Target & DeadlineStart): Channel {
  // Our start lies in the past. Anything else is a program's own field of that name, and is refused like any other.
  const isOurs = typeof target?.deadlineStart === 'number' && target.deadlineStart <= now();
  checkKeys('target', target, TARGET_FIELDS, isOurs ? 'deadlineStart' : undefined);
  checkReadOptions(target);
  const { community = 'public', version, user, context, timeout = 5, deadline, deadlineStart = now() } = target;
  const settings = checkRequestSettings(target.host, checkSeconds('timeout', timeout), target, oidToName);
  if (timeout >= LIKELY_MILLISECONDS)
    warn(
      `A timeout of ${LIKELY_MILLISECONDS} or more was given. Its unit is seconds, so if you meant milliseconds, divide it by 1000.`,
    );
  if (deadline !== undefined)
    settings.deadline = {
      seconds: checkSeconds('deadline', deadline),
      endsAt: deadlineStart + deadline * 1000,
    };
  const isV3 = version === undefined ? user !== undefined : /^v?3$/i.test(version);
  if (!isV3) {
    // Silently ignoring these would send in the clear what the caller meant to protect.
    const misplaced = V3_FIELDS.find((field) => target[field] !== undefined);
    if (misplaced) throw badOption(`Outside SNMPv3, ${misplaced}`, "a user and the version '3', or leave it out");
    return new CommunityChannel(settings, namedVersion(version), checkCommunity('community', community));
  }
  if (user === undefined) throw badOption('SNMPv3 without a user', "the user's name");
  const engineId = checkEngineId('engineId', target.engineId);
  const key = engineId ? `${settings.peer.label} ${engineId.toString('hex')}` : settings.peer.label;
  const { sessions } = threadMemory;
  const session =
    sessions.get(key) ?? remember(sessions, key, { engine: engineId && RemoteEngine.pinned(engineId), closed: false });
  const contextEngineId = checkEngineId('contextEngineId', target.contextEngineId);
  return new ScriptChannel(
    settings,
    session,
    isObject(user) ? ownUser(user as UserDefinition) : findUser(user),
    checkContext(context ?? ''),
    contextEngineId,
  );
}
