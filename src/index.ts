// The entry point `qtomeapi`: every network call blocks.
export * from './ibm/blocking.ts';
export * from './mib/index.ts';
export * from './query/blocking.ts';
export * from './shared-exports.ts';
export * from './traps/blocking.ts';
