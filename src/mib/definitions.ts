// What is known of each object: the built-in modules, read on first use, and what the program has registered.
import { badOption, checkKeys, isObject, isWhole } from '../common/checks.ts';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { checkOid } from '../protocol/check-value.ts';
import { parentOid } from '../protocol/oid.ts';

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
  /** `InetAddressType`, `InetAddress` and `NetworkAddress` change how an index is read. */
  convention?: string | undefined;
  /** The names in the INDEX clause. The last may be written `IMPLIED name`. */
  index?: readonly string[] | undefined;
  /** The row whose index this row shares. */
  augments?: string | undefined;
}

/** A definition, and the module that it is shown under. */
export interface MibNode extends MibObject {
  module: string;
}

/** The layout of builtin.json, which scripts/mib-data.ts writes. It is keyed as it is used, so loading is one parse. */
export interface BuiltinData {
  /** The modules that define an object, the preferred one first. */
  origins: string[][];
  traits: Omit<MibObject, 'name' | 'oid'>[];
  /** By OID. The numbers are positions in the two lists above. */
  objects: Record<string, [name: string, origin: number, traits: number]>;
}

const FIELDS: readonly string[] = [
  'name',
  'oid',
  'type',
  'enums',
  'hint',
  'units',
  'size',
  'convention',
  'index',
  'augments',
];
const NAME: RegExp = /^[A-Za-z][\w-]*$/;

/** Registered objects, and the built-in ones that were asked for. */
const byOid: Map<string, MibNode> = new Map();
/** Registered objects, under `name` and under `MODULE::name`. */
const registered: Map<string, MibNode> = new Map();
let builtin: BuiltinData | undefined;
let builtinOids: Map<string, string> | undefined;

function data(): BuiltinData {
  builtin ??= require('../../dist/builtin.json') as BuiltinData;
  return builtin;
}

function modulesOf(oid: string): string[] {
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

/** The object with exactly this OID. */
export function nodeAt(oid: string): MibNode | undefined {
  const known = byOid.get(oid);
  const entry = known ? undefined : data().objects[oid];
  if (!entry) return known;
  const node = { module: modulesOf(oid)[0] ?? '', name: entry[0], oid, ...data().traits[entry[2]] };
  byOid.set(oid, node);
  return node;
}

/** The deepest object at or above an OID. The three roots are always known. */
export function nearestNode(oid: string): MibNode {
  let node: MibNode | undefined;
  for (let at = oid; !node && at !== ''; at = parentOid(at)) node = nodeAt(at);
  return node as MibNode;
}

function exactly(fullName: string): MibNode | undefined {
  const own = registered.get(fullName);
  if (own) return own;
  const [name = '', module] = fullName.split('::').reverse();
  const oid = oidsByName().get(name);
  return oid !== undefined && (module === undefined || modulesOf(oid).includes(module)) ? nodeAt(oid) : undefined;
}

/** The object called `name` or `MODULE::name`; a bare name is first sought in `module`. */
export function nodeNamed(name: string, module?: string): MibNode | undefined {
  return (module ? exactly(`${module}::${name}`) : undefined) ?? exactly(name);
}

/** Every name, bare and with each module that has it. */
export function allNames(): string[] {
  const names = [...oidsByName()].flatMap(([name, oid]) => [
    name,
    ...modulesOf(oid).map((module) => `${module}::${name}`),
  ]);
  return [...registered.keys(), ...names];
}

/** The label that an object gives to a number. */
export function labelOf(object: MibObject | undefined, value: number): string | undefined {
  const enums = object?.enums;
  return enums && Object.keys(enums).find((label) => enums[label] === value);
}

/** The number that an object gives to a label. */
export function numberOf(object: MibObject | undefined, label: string): number | undefined {
  return object?.enums && Object.hasOwn(object.enums, label) ? object.enums[label] : undefined;
}

/** What to tell someone whose value for an enumeration was refused. A long one is cut short. */
export function enumChoices({ enums = {} }: MibObject): string {
  return `a number or one of ${Object.keys(enums).slice(0, 12).join(', ')}`;
}

/** The name in an entry of an INDEX clause. */
export function indexName(entry: string): string {
  return entry.replace(/^IMPLIED +/, '');
}

function checkObject(object: MibObject, module: string): MibNode {
  checkKeys('A MIB object', object, FIELDS);
  const { name, oid, type = 0, size = 0, enums = {}, index = [] } = object;
  if (typeof name !== 'string' || !NAME.test(name))
    throw badOption("A MIB object's name", 'a letter, then letters, digits or hyphens');
  if (!isWhole(type, 0, 0xff) || !isWhole(size, 0, 128))
    throw badOption(`The type or size of ${name}`, 'an API_ASN_ number, and 0 to 128');
  if (
    !isObject(enums) ||
    !Object.entries(enums).every(([label, value]) => NAME.test(label) && Number.isInteger(value))
  ) {
    throw badOption(`enums of ${name}`, 'labels and their numbers, such as { up: 1 }');
  }
  if (
    !Array.isArray(index) ||
    index.some((entry, i) => typeof entry !== 'string' || (/^IMPLIED /.test(entry) && i < index.length - 1))
  ) {
    throw badOption(`index of ${name}`, 'an array of names, with IMPLIED before the last one at most');
  }
  for (const field of ['hint', 'units', 'convention', 'augments'] as const) {
    if (typeof (object[field] ?? '') !== 'string') throw badOption(`${field} of ${name}`, 'a string');
  }
  const copies = { enums: object.enums && { ...enums }, index: object.index && [...index] };
  return { ...object, ...(copies as Partial<MibObject>), module, oid: checkOid(String(oid)) };
}

/**
 * Adds a module's definitions to those built in. A name or an OID that is already known gets the new meaning.
 * @throws {SnmpError} if a definition is wrong; then none is added.
 */
export function registerMib(module: string, objects: readonly MibObject[]): void {
  if (typeof module !== 'string' || !NAME.test(module)) throw badOption('module', 'a name such as ACME-MIB');
  if (!Array.isArray(objects)) throw badOption('objects', 'an array of { name, oid }');
  const nodes = objects.map((object) => checkObject(object, module));
  const own = new Map(nodes.map((node) => [node.name, node]));
  for (const { name, index = [], augments } of nodes) {
    const find = (wanted: string): MibNode | undefined => own.get(wanted) ?? nodeNamed(wanted, module);
    const unknown =
      augments && !find(augments)?.index ? augments : index.find((entry) => !find(indexName(entry))?.type);
    if (unknown) {
      throw new SnmpError(
        API_RC_NOT_OK,
        `The row ${name} refers to ${quote(unknown)}; define that too, a column with its type or a row with its index.`,
      );
    }
  }
  for (const node of nodes) {
    byOid.set(node.oid, node);
    registered.set(node.name, node).set(`${module}::${node.name}`, node);
  }
}
