// The entry point `qtomeapi`: every network call blocks.
export * from './qtome/blocking.ts';
export * from './shared-exports.ts';
