// npx tsx cron.mts HOST USER
import { get, varbindNumber } from 'qtomeapi';

const [host = '', user = ''] = process.argv.slice(2);
try {
  const ticks = varbindNumber(get({ host, user, deadline: 20 }, 'sysUpTime.0')[0]);
  console.log(`${new Date().toISOString()} ${host} has been up for ${Math.floor(ticks / 100)} s`);
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
