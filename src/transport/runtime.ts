// Which runtime this is, for the few places where Bun's and Deno's sockets and threads differ from Node's.

export const IS_BUN: boolean = process.versions.bun !== undefined;
export const IS_DENO: boolean = process.versions.deno !== undefined;
