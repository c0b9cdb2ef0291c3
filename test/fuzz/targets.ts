// The parsers that we wrote. Each target takes one input and says whether it was accepted. An SnmpError is a refusal
// where the parser is meant to throw one; any other exception is a find.

import { ErrorStatuses } from '../../src/agent/control/error-statuses.ts';
import { Overlay } from '../../src/agent/control/overlay.ts';
import { remarksOn } from '../../src/protocol/remarks.ts';
import '../../src/dbcs.ts';
import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { LoadedExtension } from '../../src/agent/extensions/loaded-extension.ts';
import { sampleExtension } from '../../src/agent/extensions/sample.ts';
import { Uptime } from '../../src/agent/microsoft/uptime.ts';
import { readRecording, recordingExtension } from '../../src/agent/recordings/recording.ts';
import { mapRegions } from '../../src/agent/requests/regions.ts';
import { respond } from '../../src/agent/requests/responder.ts';
import { toList } from '../../src/bridge/c-varbinds.ts';
import { FrameReader, parseRequest } from '../../src/bridge/frames.ts';
import { UsageError } from '../../src/cli/options/arguments.ts';
import { parsePasted } from '../../src/cli/options/dumps.ts';
import { parseHostsFile } from '../../src/cli/options/hosts-file.ts';
import { SnmpError } from '../../src/common/error.ts';
import { fromEbcdic, toEbcdic } from '../../src/ebcdic/index.ts';
import { checkRequestSettings } from '../../src/engine/exchange/settings.ts';
import { readNotification } from '../../src/engine/notifications/notification.ts';
import { LocalEngine } from '../../src/engine/usm/local-engine.ts';
import { UsmProcessor } from '../../src/engine/usm/processor.ts';
import { UsmReceiver } from '../../src/engine/usm/receiver.ts';
import { RemoteEngine } from '../../src/engine/usm/remote-engine.ts';
import { applyOctetHint } from '../../src/mib/display-hint.ts';
import { rulesOf } from '../../src/mib/hint-rules.ts';
import { parseHinted } from '../../src/mib/hinted-text.ts';
import { decodeIndex, encodeIndex, formatVarbind, nameToOid, oidToName } from '../../src/mib/index.ts';
import { annotate, annotateElement } from '../../src/protocol/annotate.ts';
import { Malformed } from '../../src/protocol/ber-reader.ts';
import { decodeMessage, encodeMessage } from '../../src/protocol/message.ts';
import { makePdu } from '../../src/protocol/pdu.ts';
import { levelOf, seal } from '../../src/protocol/usm.ts';
import { Library } from '../../src/smi/library.ts';
import { parseModules } from '../../src/smi/parser.ts';
import { splitLines } from '../../src/text/lines.ts';
import { parseUsersFile } from '../../src/users/file.ts';
import { makeUser } from '../../src/users/user.ts';
import { mutate, randomBelow } from './mutate.ts';

const VARBINDS = [
  ['1.3.6.1.2.1.1.3.0', 0x43, 77],
  ['1.3.6.1.6.3.1.1.4.1.0', 6, '1.3.6.1.6.3.1.1.5.3'],
  ['1.3.6.1.2.1.1.5.0', 4, Buffer.from('name')],
  ['1.3.6.1.2.1.2.2.1.7.2', 2, 2],
  ['1.3.6.1.2.1.25.1.2.0', 4, Buffer.from('07c8051a0d1e0f002d0400', 'hex')],
  ['1.3.6.1.2.1.4.35.1.4.12.1.4.192.168.1.114', 0x40, '192.0.2.1'],
  ['1.3.6.1.2.1.31.1.1.1.6.2', 0x46, 2n ** 63n],
  ['2.999.4294967295', 0x44, Buffer.from('9f7804415b3333', 'hex')],
].map(([oid, type, value]) => ({ oid, type, value }));

const PUBLIC = Buffer.from('public');
const TRAP = { enterprise: '1.3.9', agentAddress: Buffer.alloc(4), generic: 6, specific: 1, timestamp: 5 };
const HEADER = { msgId: 1, engineId: Buffer.from('engine'), boots: 1, time: 1 };
const USERS = ['DES', 'AES', undefined].map((privProtocol) =>
  makeUser({ name: privProtocol ?? 'none', authProtocol: 'MD5', authPassword: 'passphrase', privProtocol }),
);
const userNamed = (name) => USERS.find((user) => user.name === name);
const engine = new RemoteEngine(HEADER);
const usm = new UsmReceiver(new LocalEngine(HEADER.engineId), userNamed);

function receive(input) {
  const { notification, acknowledge, report, fault } = readNotification(input, '127.0.0.1', 1, usm);
  for (const reply of [acknowledge?.(), report]) assert.ok(!reply || !(decodeMessage(reply) instanceof Malformed));
  assert.doesNotMatch(fault?.message ?? '', /\p{Cc}/u);
  return notification;
}

const COMMUNITY_MESSAGES = [
  ...[0xa0, 0xa1, 0xa2, 0xa5, 0xa6, 0xa7].map((type, i) =>
    encodeMessage(type === 0xa5 ? 1 : i % 2, PUBLIC, makePdu(type, VARBINDS, 0, 3)),
  ),
  encodeMessage(1, PUBLIC, makePdu(0xa3, VARBINDS.slice(2, 4))),
  encodeMessage(0, PUBLIC, { ...makePdu(0xa4, VARBINDS.slice(2)), trap: TRAP }),
];
const V3_MESSAGES = USERS.flatMap((user) =>
  [0xa1, 0xa2, 0xa3, 0xa5, 0xa6, 0xa7, 0xa8].map((type) => {
    const keys = engine.keysFor(user);
    const scoped = {
      contextEngineId: HEADER.engineId,
      contextName: Buffer.alloc(0),
      pdu: makePdu(type, VARBINDS.slice(0, 3)),
    };
    return seal({ ...HEADER, flags: levelOf(keys) | (type === 0xa6 ? 4 : 0), userName: user.nameBytes }, scoped, keys);
  }),
);

const view = {
  regions: mapRegions([new LoadedExtension('sample', sampleExtension(new Uptime()), () => {})]),
  overlay: new Overlay(() => {}),
  errorStatuses: new ErrorStatuses(),
  errorRows: new Map([['1.3.6.1.2.1.1.6.0', { read: 1, write: 15 }]]),
};
view.errorStatuses.set('1.3.6.1.2.1.2.2.1.5', 5);
view.overlay.set([{ oid: '1.3.6.1.2.1.1.5.0', type: 0x46, value: 1n, accepts: () => 0 }]);
view.overlay.remove(['1.3.6.1.2.1.2.2.1.2']);
const agentEngine = Object.assign(new LocalEngine(HEADER.engineId), { isTimely: () => true });
const policy = {
  versions: ['1', '2c', '3'],
  community: PUBLIC,
  writeCommunity: PUBLIC,
  usm: new UsmReceiver(agentEngine, userNamed, 'agent'),
  usersMayWrite: true,
  maxMessageSize: 1000,
};

function askAgent(input) {
  const reply = respond(input, view, policy);
  assert.ok(!reply || (reply.length <= 1000 && !(decodeMessage(reply) instanceof Malformed)));
  return reply;
}

const settings = checkRequestSettings('127.0.0.1', 1, {});

function refusable(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SnmpError || error instanceof UsageError) return undefined;
    throw error;
  }
}

function frame(...fields) {
  const int = (value) => Buffer.from(Int32Array.of(value).buffer);
  const body = Buffer.concat(
    fields.flatMap((field) => (typeof field === 'number' ? int(field) : [int(field.length), Buffer.from(field)])),
  );
  return Buffer.concat([int(body.length), body]);
}

const MIXED_PAGES = [930, 933, 935, 937, 939, 1399];

export const TARGETS = {
  messages: {
    count: 1_000_000,
    samples: [...COMMUNITY_MESSAGES, ...V3_MESSAGES.slice(7)],
    run(input) {
      const message = decodeMessage(input);
      if (message instanceof Malformed) return false;
      if (message.pdu?.varbinds.every(({ type }) => type !== 0)) {
        const again = decodeMessage(encodeMessage(message.version, message.community, message.pdu));
        assert.deepEqual(again.pdu, message.pdu);
      }
      return true;
    },
  },
  'agent, receiver and display': {
    count: 200_000,
    samples: COMMUNITY_MESSAGES,
    run(input) {
      const reply = askAgent(input);
      const varbinds = receive(input)?.varbinds ?? [];
      const shown = [
        ...annotate(input, { reveal: true }),
        ...remarksOn(input),
        ...varbinds.map((varbind) => formatVarbind(varbind)),
      ];
      assert.doesNotMatch(shown.join(''), /(?!\n)\p{Cc}/u);
      return reply !== undefined || varbinds.length > 0;
    },
  },
  'usm in the manager, the receiver and the agent': {
    count: 200_000,
    samples: V3_MESSAGES,
    run(input) {
      const message = decodeMessage(input);
      const user = userNamed(String(message.userName));
      if (!user) return false;
      const principal = {
        settings,
        userAt: () => user,
        context: Buffer.alloc(0),
        keysFor: (known) => known.keysFor(user),
      };
      const validateResponse = () =>
        new UsmProcessor(principal, new RemoteEngine(HEADER)).validateResponse(message, makePdu(0xa0, []));
      if (validateResponse()?.pdu?.type === 0xa2)
        assert.ok(
          V3_MESSAGES.some((sample) => sample.equals(message.bytes)),
          'a changed message passed',
        );
      // Signed anew, the damage gets past the digest, to the decryption and the PDU.
      createHmac('md5', engine.keysFor(user).auth.key)
        .update(message.digest.fill(0) && message.bytes)
        .digest()
        .copy(message.digest);
      const reply = askAgent(input);
      return Boolean(receive(input) ?? reply ?? validateResponse()?.pdu);
    },
  },
  'OIDs and indexes': {
    count: 200_000,
    samples: [
      '1.3.6.1.2.1.4.35.1.4.12.1.4.192.168.1.114',
      '.1.3.6.1.2.1.31.1.4.1.2.1.2.65.66',
      '1.3.6.1.2.1.4.34.1.3.16.3.97.46.98',
      'ipNetToPhysicalType.1.ipv6z."fe80::1%3"',
      'udpEndpointProcess.ipv4."0.0.0.0".161.unknown."".0.7',
    ],
    run(input) {
      const oid = refusable(() => nameToOid(input.toString('latin1')));
      if (!oid) return false;
      assert.equal(nameToOid(oidToName(oid)), oid);
      const decoded = refusable(() => decodeIndex(oid));
      if (decoded) assert.equal(encodeIndex(decoded.object, decoded.index), oid);
      return true;
    },
  },
  'users file': {
    count: 100_000,
    samples: [
      'createUser ops SHA-256 "pass \\" word" AES \'other words\' # note\r\n',
      Buffer.from('\ufeffcreateUser -e 0x80 a MD5 password\ncreateUser b', 'utf16le'),
    ],
    run: (input) => Boolean(refusable(() => parseUsersFile(input, 'users'))),
  },
  'hosts file': {
    count: 100_000,
    samples: [
      'a.example:161 # note\r\n\n"192.0.2.1";;\n[::1]:9\nb community',
      Buffer.from('\ufeffudp:c\r\nd', 'utf16le'),
    ],
    run(input) {
      const hosts = refusable(() => parseHostsFile(input)) ?? [];
      for (const { host } of hosts) assert.match(host, /^\S+$/);
      return hosts.length > 0 && hosts.every(({ host }) => refusable(() => checkRequestSettings(host, 1, {})));
    },
  },
  dumps: {
    count: 100_000,
    samples: [
      `${COMMUNITY_MESSAGES[6].toString('hex')}\n06032b0601`,
      '00000000: 3010 0201 0004 0670 7562 6c69 63a0 0302  0......public...\n00000010: 0101       ..',
      '00000000  04 30 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |.0..|\n*\n00000030  00 00   |..|\n00000032',
      'Sending 5 bytes to UDP: [127.0.0.1]:161\n0000: 30 03 02 01  00       0....\n',
    ],
    run(input) {
      const items = refusable(() => parsePasted(Array.from(splitLines(input), ({ text }) => text))) ?? [];
      const lines = items.flatMap((bytes) => [...annotate(bytes, {}), ...annotateElement(bytes, {}).lines]);
      assert.doesNotMatch(lines.join(''), /\p{Cc}/u);
      return items.length > 0;
    },
  },
  'hints for a set': {
    count: 200_000,
    samples: ['1x:|0:5:3b:b3:4c:4a', '2d-1d-1d,1d:1d:1d.1d,1a1d:1d|1992-5-26,13:30:15.0,-4:0', '*1x:/1o.4t|a:b/7.text'],
    run(input) {
      const [hint, text = ''] = input.toString().split('|');
      const bytes = rulesOf(hint).length > 0 && parseHinted(rulesOf(hint), text);
      const shown = bytes && applyOctetHint(hint, bytes);
      const again = shown && parseHinted(rulesOf(hint), shown);
      if (again) assert.deepEqual(again, bytes);
      return Boolean(bytes);
    },
  },
  'mixed code pages': {
    count: 200_000,
    samples: MIXED_PAGES.map((ccsid, i) => Buffer.concat([Buffer.of(i), toEbcdic('A 日本 1 中', ccsid)])),
    run(input) {
      const ccsid = MIXED_PAGES[(input[0] ?? 0) % MIXED_PAGES.length];
      const text = refusable(() => fromEbcdic(input.subarray(1), ccsid));
      if (text !== undefined) assert.equal(fromEbcdic(toEbcdic(text, ccsid), ccsid), text);
      return text !== undefined;
    },
  },
  recordings: {
    count: 100_000,
    samples: [
      '1.3.6.1|4|a\n1.3.6.2|4x|00ff\n1.3.6|70|18446744073709551615',
      '# c\r\n1.3.1|6|1.3.6\r\n1.3.2|64x|0a000001\r\n1.3.3|4e|\\x00\\n\r\n1.3.3|128|',
      '1.3.1|67:numeric|rate=100,function=sin\n1.3.2|4:writecache|value=bob\n1.3.3|64|J}M}',
      '.1.3.1 = STRING: "a\nb"\n.1.3.2 = INTEGER: up(1)\n.1.3.3 = Hex-STRING: 00 01 \n02\n.1.3.4 = Opaque: Float: 1.5',
      '$ snmpwalk -c a b\nIF-MIB::ifDescr[1] = STRING: a\\n.\n\nIP-MIB::ipAddressType[ipv4]["1.2.3.4"] = BITS: 80 a(0)\nhrSystemDate.0 = STRING: 1-2-3,4:5:6.7',
    ],
    run(input) {
      const rows = refusable(() => readRecording(input, { path: 'recording', maxMessageSize: 484, log() {} }));
      for (let i = 0; i < rows?.length; i++) rows.at(i).live?.();
      return Boolean(rows && mapRegions([new LoadedExtension('recording', recordingExtension(rows), () => {})]));
    },
  },
  'MIB files': {
    count: 100_000,
    samples: [
      `A DEFINITIONS ::= BEGIN IMPORTS x, T FROM B; -- "note
      T ::= TEXTUAL-CONVENTION DISPLAY-HINT "1x:" SYNTAX OCTET STRING (SIZE (6))
      a OBJECT IDENTIFIER ::= { iso org(3) 9 }
      e OBJECT-TYPE SYNTAX E INDEX { IMPLIED c } DESCRIPTION "row" ::= { a 1 }
      c OBJECT-TYPE SYNTAX T MAX-ACCESS read-only ::= { e 1 }
      f OBJECT-TYPE SYNTAX BITS { on(0) } AUGMENTS { e } ::= { e 2 }
      t TRAP-TYPE ENTERPRISE a VARIABLES { c } ::= 7 END`,
    ],
    run(input) {
      let modules;
      try {
        modules = parseModules(input, (_line, message) => assert.doesNotMatch(message, /\p{Cc}/u), true);
      } catch (error) {
        // The parser's one failure. The loader adds the file's name and makes it an SnmpError.
        if (/^Brackets are nested/.test(error.message)) return false;
        throw error;
      }
      const oids = [];
      new Library(modules).addBuiltIn(
        modules.map(({ name }) => name),
        ({ oid }) => oids.push(oid),
      );
      for (const oid of oids) assert.match(oid, /^[012](\.\d+)*$/);
      return oids.length === 6;
    },
  },
  'shim frames, Node side': {
    count: 200_000,
    samples: [0, 2].map((call) =>
      frame(call, 0, 'host', 5, 'public', 6, -1, 0xa0, 0, 0, 1, '1.3.6', 2, 4, 'abcd', '1.3.7', 4, 9, ''),
    ),
    run(input) {
      const reader = new FrameReader();
      const contents = [input.subarray(0, 3), input.subarray(3, 9), input.subarray(9)]
        .map((chunk) => reader.add(chunk))
        .find(Boolean);
      const request = parseRequest(contents ?? input.subarray(4));
      return Boolean(request && toList(request.varbinds, request.call === 2));
    },
  },
};

/** A key is the hash of a megabyte, and nothing that a parser allocates may be larger. */
const MAX_ALLOCATION = 1 << 20;

/** Runs a target on `count` inputs. A find is thrown with the input that shows it. */
export function fuzz({ samples, run }, count, seed = 161) {
  const below = randomBelow(seed);
  const originals = Object.entries(Buffer).filter(([name]) => name.startsWith('alloc'));
  const result = { accepted: 0, slowestMs: 0, largestAllocation: 0 };
  for (const [name, allocate] of originals) {
    Buffer[name] = (size, ...rest) => {
      result.largestAllocation = Math.max(result.largestAllocation, size);
      return allocate(size, ...rest);
    };
  }
  try {
    for (let i = 0; i < count; i++) {
      const input = mutate(samples, below);
      const [hex, start] = [input.toString('hex'), performance.now()];
      try {
        result.accepted += Number(run(input));
        assert.ok(result.largestAllocation <= MAX_ALLOCATION, `${result.largestAllocation} bytes were allocated`);
      } catch (cause) {
        throw new Error(`Input ${i}, ${hex}: ${cause.message}`, { cause });
      }
      result.slowestMs = Math.max(result.slowestMs, performance.now() - start);
    }
  } finally {
    Object.assign(Buffer, Object.fromEntries(originals));
  }
  return result;
}
