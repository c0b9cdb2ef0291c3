// What the package exports of names, indexes and display.

export type { LoadedMibs } from '../smi/library.ts';
export type { MibWarning } from '../smi/model.ts';
export type { MibObject } from './definitions.ts';
export { type FormatOptions, formatValue, formatVarbind } from './format.ts';
export type { IndexValue } from './index-codec.ts';
export { type VarbindJson, varbindJson } from './json.ts';
export { type LoadMibsOptions, loadMibs } from './load.ts';
export { type DecodedIndex, decodeIndex, encodeIndex, oidToName } from './names.ts';
export { nameToOid } from './parse-name.ts';
export { registerMib } from './register.ts';
