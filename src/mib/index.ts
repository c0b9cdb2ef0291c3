// What the package exports of names, indexes and display.
export { type MibObject, registerMib } from './definitions.ts';
export { type FormatOptions, formatValue, formatVarbind } from './format.ts';
export type { IndexValue } from './index-codec.ts';
export { type DecodedIndex, decodeIndex, encodeIndex, oidToName } from './names.ts';
export { nameToOid } from './parse-name.ts';
