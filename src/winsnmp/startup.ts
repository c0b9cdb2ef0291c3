// Startup, cleanup, and the settings that all sessions share.
import { isWhole } from '../common/checks.ts';
import * as C from './constants.ts';
import { closeSession } from './sessions.ts';
import { api, application, checkWanted, fail, handles, isStarted, put } from './state.ts';
import type { Out, smiVENDORINFO } from './structures.ts';
import { fill } from './values.ts';

function start(outs: Out[], count: () => void): number {
  return api(() => {
    const values = [2, 0, C.SNMPAPI_V2_SUPPORT, application.translateMode, application.retransmitMode];
    for (const [i, value] of values.entries()) put(outs[i], value);
    count();
  }, false);
}

function tearDownIfLast(): void {
  if (isStarted()) return;
  for (const { resource } of handles.values()) if (resource.kind === 'session') closeSession(resource);
  application.translateMode = C.SNMPAPI_UNTRANSLATED_V1;
  application.retransmitMode = C.SNMPAPI_ON;
}

/** Starts WinSNMP, and gives its version (2.0), its level and the two modes. It is not counted. */
export function SnmpStartup(
  nMajorVersion?: Out,
  nMinorVersion?: Out,
  nLevel?: Out,
  nTranslateMode?: Out,
  nRetransmitMode?: Out,
): number {
  return start([nMajorVersion, nMinorVersion, nLevel, nTranslateMode, nRetransmitMode], () => {
    application.started = true;
  });
}

/** Like {@link SnmpStartup}, but counted: each call needs its own {@link SnmpCleanupEx}. */
export function SnmpStartupEx(
  nMajorVersion?: Out,
  nMinorVersion?: Out,
  nLevel?: Out,
  nTranslateMode?: Out,
  nRetransmitMode?: Out,
): number {
  return start([nMajorVersion, nMinorVersion, nLevel, nTranslateMode, nRetransmitMode], () => application.startsEx++);
}

/** Undoes every {@link SnmpStartup}. With no {@link SnmpStartupEx} outstanding, it closes all sessions. */
export function SnmpCleanup(): number {
  return api(() => {
    application.started = false;
    tearDownIfLast();
  });
}

/** Undoes one {@link SnmpStartupEx}. With no startup of either kind outstanding, it closes all sessions. */
export function SnmpCleanupEx(): number {
  return api(() => {
    if (application.startsEx === 0) fail(C.SNMPAPI_OTHER_ERROR);
    application.startsEx--;
    tearDownIfLast();
  });
}

/** Reads the translate mode. */
export function SnmpGetTranslateMode(nTranslateMode: Out): number {
  return api(() => {
    checkWanted(nTranslateMode);
    put(nTranslateMode, application.translateMode);
  });
}

/** Sets how later calls turn strings into entities and contexts, and back. */
export function SnmpSetTranslateMode(nTranslateMode: number): number {
  return api(() => {
    if (!isWhole(nTranslateMode, C.SNMPAPI_TRANSLATED, C.SNMPAPI_UNTRANSLATED_V2)) fail(C.SNMPAPI_MODE_INVALID);
    application.translateMode = nTranslateMode;
  });
}

/** Reads the retransmit mode. */
export function SnmpGetRetransmitMode(nRetransmitMode: Out): number {
  return api(() => {
    checkWanted(nRetransmitMode);
    put(nRetransmitMode, application.retransmitMode);
  });
}

/** Sets whether requests are sent again when no response comes. `SNMPAPI_OFF` holds for those under way too. */
export function SnmpSetRetransmitMode(nRetransmitMode: number): number {
  return api(() => {
    if (!isWhole(nRetransmitMode, C.SNMPAPI_OFF, C.SNMPAPI_ON)) fail(C.SNMPAPI_MODE_INVALID);
    application.retransmitMode = nRetransmitMode;
    if (nRetransmitMode === C.SNMPAPI_OFF) application.retransmitStops++;
  });
}

/** Fills in who made this implementation. The version is WinSNMP's; the project has no enterprise number. */
export function SnmpGetVendorInfo(vendorInfo: Partial<smiVENDORINFO>): number {
  const fields = {
    vendorName: 'qtomeapi',
    vendorContact: 'npm package qtomeapi',
    vendorVersionId: '2.0',
    vendorVersionDate: '',
    vendorEnterprise: 0,
  };
  return api(() => fill(vendorInfo, fields, C.SNMPAPI_NOOP));
}
