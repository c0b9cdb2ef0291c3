// What is known of each object. What the program registered comes first, then the built-in modules, which are read on
// first use, then what was loaded from files, and last the fallbacks: the standard modules that have no file, and the
// files that only those or a bare name have asked for.

import { parentOid } from '../protocol/oid.ts';
import builtinText from './builtin.json?raw';

/** One definition in a MIB module. A table's row has `index` or `augments`; a scalar or a column has `type`. */
export interface MibObject {
  name: string;
  /** Dotted and numeric. */
  oid: string;
  /** Its `API_ASN_` type. */
  type?: number | undefined;
  /** Labels and their numbers. */
  enums?: Readonly<Record<string, number>> | undefined;
  /** A DISPLAY-HINT (RFC 2579 section 3.1). */
  hint?: string | undefined;
  /** The UNITS clause. */
  units?: string | undefined;
  /** The length of a string that has one length only. In an index it then has no length prefix. */
  size?: number | undefined;
  /** `InetAddressType`, `InetAddress` and `NetworkAddress` change how an index is read; `BITS` makes `enums` name bits; a `PortList` is shown and set as hex. */
  convention?: string | undefined;
  /** The names in the INDEX clause. The last may be written `IMPLIED name`. */
  index?: readonly string[] | undefined;
  /** The row whose index this row shares. */
  augments?: string | undefined;
}

/** A definition, and the module that it is shown under. */
export interface MibNode extends MibObject {
  module: string;
  /** For a row from a file: its index, with the names already looked up in the module's own scope. */
  fields?: { object: MibNode; implied: boolean }[] | undefined;
}

/** The layout of builtin.json, which scripts/mib-data.ts writes. It is keyed as it is used, so loading is one parse. */
export interface BuiltinData {
  /** The modules that are built in as a whole. */
  modules: string[];
  /** The modules that define an object, the preferred one first. */
  origins: string[][];
  traits: Omit<MibObject, 'name' | 'oid'>[];
  /** By OID. The numbers are positions in the two lists above. */
  objects: Record<string, [name: string, origin: number, traits: number]>;
}

/** Registered objects, and the built-in ones that were asked for. */
const byOid: Map<string, MibNode> = new Map();
/** Registered objects, under `name` and under `MODULE::name`. */
const registered: Map<string, MibNode> = new Map();
const loadedByOid: Map<string, MibNode> = new Map();
const loadedByName: Map<string, MibNode | MibNode[]> = new Map();
/** Loaded names for instances, such as sysUpTimeInstance. They are shown, but the object above still decides the rest. */
const instances: Map<string, MibNode> = new Map();
const fallbacks: WeakSet<MibNode> = new WeakSet();
let builtin: BuiltinData | undefined;
let builtinEntries: Map<string, BuiltinData['objects'][string]> | undefined;
let builtinOids: Map<string, string> | undefined;

function data(): BuiltinData {
  builtin ??= JSON.parse(builtinText) as BuiltinData;
  return builtin;
}

/** The built-in modules that define an OID. */
export function modulesOf(oid: string): string[] {
  const { origins, objects } = data();
  return origins[objects[oid]?.[1] ?? -1] ?? [];
}

function oidsByName(): Map<string, string> {
  if (builtinOids) return builtinOids;
  const { objects } = data();
  builtinOids = new Map();
  for (const oid in objects) builtinOids.set(objects[oid]?.[0] as string, oid);
  return builtinOids;
}

function fixedNodeAt(oid: string): MibNode | undefined {
  const known = byOid.get(oid);
  if (known) return known;
  // Every row of a walk misses here, and a Map misses much faster than an object.
  builtinEntries ??= new Map(Object.entries(data().objects));
  const entry = builtinEntries.get(oid);
  if (!entry) return undefined;
  const node = { module: modulesOf(oid)[0] ?? '', name: entry[0], oid, ...data().traits[entry[2]] };
  byOid.set(oid, node);
  return node;
}

/** The object with exactly this OID. */
export function nodeAt(oid: string): MibNode | undefined {
  return fixedNodeAt(oid) ?? loadedByOid.get(oid);
}

/** Each arc of an OID from the root down, with the object at that place if there is one. */
export function pathTo(oid: string): { arc: string; node: MibNode | undefined }[] {
  return oid.split('.').map((arc, i, arcs) => ({ arc, node: nodeAt(arcs.slice(0, i + 1).join('.')) }));
}

function nearest(oid: string, find: (oid: string) => MibNode | undefined): MibNode {
  let node: MibNode | undefined;
  for (let at = oid; !node && at !== ''; at = parentOid(at)) node = find(at);
  return node as MibNode;
}

/** The deepest object at or above an OID. The three roots are always known. */
export function nearestNode(oid: string): MibNode {
  return nearest(oid, nodeAt);
}

/** The name that a loaded module gives to exactly this instance. */
export function instanceAt(oid: string): MibNode | undefined {
  return instances.get(oid);
}

/** Adds an object that takes the place of any other with its name or its OID. */
export function addRegistered(node: MibNode): void {
  byOid.set(node.oid, node);
  registered.set(node.name, node).set(`${node.module}::${node.name}`, node);
}

export function registeredNodes(): MibNode[] {
  return [...new Set(registered.values())];
}

/** Whether an object yields to every other with its name or its OID. */
export function isFallback(node: MibNode): boolean {
  return fallbacks.has(node);
}

/** Adds an object from a module. Of several with one OID, the first that is no fallback is shown. */
export function addLoaded(node: MibNode, asFallback: boolean): void {
  if (asFallback) fallbacks.add(node);
  const others = loadedByName.get(node.name);
  if (Array.isArray(others)) others.push(node);
  else loadedByName.set(node.name, others ? [others, node] : node);
  // Nothing is built in below enterprises, where nearly all objects lie.
  const above =
    registered.size > 0 || !node.oid.startsWith('1.3.6.1.4.1.') ? nearest(node.oid, fixedNodeAt) : undefined;
  if (above?.type !== undefined) {
    if (node.oid === `${above.oid}.0` && !instances.has(node.oid)) instances.set(node.oid, node);
  } else {
    const shown = loadedByOid.get(node.oid);
    if (!shown || (isFallback(shown) && !asFallback)) loadedByOid.set(node.oid, node);
  }
}

export function removeLoaded(node: MibNode): void {
  loadedByName.set(
    node.name,
    [loadedByName.get(node.name) ?? []].flat().filter((other) => other !== node),
  );
  if (loadedByOid.get(node.oid) === node) loadedByOid.delete(node.oid);
}

function exactly(name: string, module?: string): MibNode | undefined {
  const own = registered.get(module === undefined ? name : `${module}::${name}`);
  if (own) return own;
  const oid = oidsByName().get(name);
  return oid !== undefined && (module === undefined || modulesOf(oid).includes(module)) ? nodeAt(oid) : undefined;
}

function splitName(fullName: string): { name: string; module: string | undefined } {
  if (!fullName.includes('::')) return { name: fullName, module: undefined };
  const [name = '', module] = fullName.split('::').reverse();
  return { name, module };
}

/** The object called `name` or `MODULE::name`; a bare name is first sought in `module`. */
export function nodeNamed(fullName: string, module?: string): MibNode | undefined {
  const { name, module: named } = splitName(fullName);
  if (named !== undefined) return exactly(name, named);
  return (module ? exactly(name, module) : undefined) ?? exactly(name);
}

/** The loaded objects called `name` or `MODULE::name`, one for each OID, with the fallbacks last. */
export function loadedNamed(fullName: string): MibNode[] {
  const { name, module } = splitName(fullName);
  const nodes = [loadedByName.get(name) ?? []].flat().filter((node) => module === undefined || node.module === module);
  nodes.sort((a, b) => Number(isFallback(a)) - Number(isFallback(b)));
  return [...new Map(nodes.reverse().map((node) => [node.oid, node])).values()].reverse();
}

/** The loaded object called `name` that lies directly below `parent`. That settles what an ambiguous name means. */
export function loadedChild(name: string, parent: string): MibNode | undefined {
  return loadedNamed(name).find(({ oid }) => parentOid(oid) === parent);
}

/** The object that a row of `module` means by a name in its INDEX or AUGMENTS clause. */
export function referredNode(name: string, module: string): MibNode | undefined {
  return nodeNamed(name, module) ?? loadedNamed(name)[0];
}

/** Whether a module of this name is built in as a whole, or registered. */
export function isFixedModule(module: string): boolean {
  return data().modules.includes(module) || [...registered.values()].some((node) => node.module === module);
}

/** Every bare name. */
export function* allNames(): Generator<string> {
  for (const node of registered.values()) yield node.name;
  yield* oidsByName().keys();
  yield* loadedByName.keys();
}

export function allNodes(): MibNode[] {
  const oids = new Set([...Object.keys(data().objects), ...byOid.keys(), ...loadedByOid.keys()]);
  return [...[...oids].map((oid) => nodeAt(oid) as MibNode), ...instances.values()];
}

/** The name in an entry of an INDEX clause. */
export function indexName(entry: string): string {
  return entry.replace(/^IMPLIED +/, '');
}
