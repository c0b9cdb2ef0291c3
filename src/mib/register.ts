// Definitions that a program writes itself.
import { badOption, checkKeys, copyFields, isObject, isWhole } from '../common/checks.ts';
import { API_RC_NOT_OK } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { quote } from '../common/text.ts';
import { checkOid } from '../protocol/check-value.ts';
import { addRegistered, indexName, type MibNode, type MibObject, referredNode } from './definitions.ts';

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
  return { ...copyFields(object, FIELDS), ...(copies as Partial<MibObject>), module, oid: checkOid(String(oid)) };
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
    const find = (wanted: string): MibNode | undefined => own.get(wanted) ?? referredNode(wanted, module);
    const unknown =
      augments && !find(augments)?.index ? augments : index.find((entry) => !find(indexName(entry))?.type);
    if (unknown) {
      throw new SnmpError(
        API_RC_NOT_OK,
        `The row ${name} refers to ${quote(unknown)}; define that too, a column with its type or a row with its index.`,
      );
    }
  }
  for (const node of nodes) addRegistered(node);
}
