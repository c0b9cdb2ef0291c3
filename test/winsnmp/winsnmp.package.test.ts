import { startAgent } from 'qtomeapi/agent';
import { afterAll, describe, expect, it } from 'vitest';
import { node } from '../support/tools.ts';

const agent = startAgent();
afterAll(agent.close);

describe('lifetime', () => {
  it('a process with nothing pending exits without a cleanup', async () => {
    const script = `const W = require('qtomeapi/winsnmp'); W.SnmpStartup();
      const s = W.SnmpCreateSession(0, 0, (...args) => console.log(args[3], args[4]));
      W.SnmpSendMsg(s, 0, W.SnmpStrToEntity(s, '${agent.host}'), W.SnmpStrToContext(s, { len: 6, ptr: Buffer.from('public') }), W.SnmpCreatePdu(s, 0, 9, 0, 0))`;
    expect(await node(['-e', script])).toEqual({ status: 0, stdout: '0 9\n', stderr: '' });
  });
});
