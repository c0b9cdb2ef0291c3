const get = require('synckit').createSyncFn(require.resolve('./synckit-worker.cjs'));

console.log(get(Number(process.argv[2]), '1.3.6.1.2.1.1.1.0'));
