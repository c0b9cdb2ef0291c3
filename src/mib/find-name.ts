// From one name, bare or with its module, to the object that it means.
import { API_RC_INVALID_OID } from '../common/codes.ts';
import { messageOf, SnmpError } from '../common/error.ts';
import { nearestName } from '../common/suggest.ts';
import { quote } from '../common/text.ts';
import { standardNames } from '../smi/index.ts';
import { allNames, isFallback, isFixedModule, loadedNamed, type MibNode, nodeNamed } from './definitions.ts';
import { loadAsFallbacks, loadMibs } from './load.ts';

/** Net-SNMP prints this name for sysUpTime.0, so it is accepted even if its module is not loaded. */
const SYS_UP_TIME_INSTANCE: MibNode = {
  module: 'DISMAN-EVENT-MIB',
  name: 'sysUpTimeInstance',
  oid: '1.3.6.1.2.1.1.3.0',
};
const MAX_CHOICES = 10;

function meanings(name: string): MibNode[] {
  const fixed = nodeNamed(name);
  if (fixed) return [fixed];
  return /^(DISMAN-(EVENT|EXPRESSION)-MIB::)?sysUpTimeInstance$/.test(name)
    ? [SYS_UP_TIME_INSTANCE]
    : loadedNamed(name);
}

/** Loads a module, and gives a sentence on what went wrong, if anything did. */
function loadOnDemand(module: string): string {
  try {
    const [warning] = loadMibs([module]).warnings;
    return warning
      ? ` Loading ${module} gave a warning at line ${warning.line} of ${warning.file}: ${warning.message}`
      : '';
  } catch (error) {
    throw new SnmpError(API_RC_INVALID_OID, messageOf(error));
  }
}

/** Those of `names` that differ from `name` in letter case at most. */
function spellingsOf(name: string, names: Iterable<string>): string[] {
  const folded = name.toLowerCase();
  const spellings = new Set<string>();
  for (const known of names) if (known.length === name.length && known.toLowerCase() === folded) spellings.add(known);
  return [...spellings];
}

/** What a name means among the objects that are known now. A fallback counts only if nothing else fits. */
function candidates(name: string, module: string | undefined, anyCase: boolean): MibNode[] {
  const inModule = (each: string): MibNode[] => meanings(module ? `${module}::${each}` : each);
  const own = (nodes: MibNode[]): MibNode[] => nodes.filter((node) => !isFallback(node));
  const exact = inModule(name);
  if (own(exact).length > 0) return own(exact);
  const alike = anyCase ? spellingsOf(name, allNames()).flatMap(inModule) : [];
  return [own(alike), exact].find((nodes) => nodes.length > 0) ?? alike;
}

/** What to do about an unknown name. A standard module is suggested from, but not loaded for that. */
function remedyFor(name: string, module: string | undefined): string {
  const isKnown = meanings(name).length > 0 || standardNames().has(name);
  const like = isKnown ? name : (nearestName(name, [...allNames(), ...standardNames().keys()]) ?? name);
  const owner = meanings(like)[0]?.module ?? standardNames().get(like);
  const load = "load the vendor's MIB file, with loadMibs('FILE') or -m FILE, or give the numeric OID.";
  if (owner === undefined) return load;
  if (like === name && owner === (module ?? owner))
    return `your file of ${owner} lacks it or has a fault, so load that module to see its warnings, or give the numeric OID.`;
  return module ? `did you mean ${owner}::${like}?` : `did you mean ${like}? If not, ${load}`;
}

/** The object that `name` or `MODULE::name` means. With `anyCase`, letter case counts only if it has to. */
export function findNode(fullName: string, anyCase: boolean): MibNode {
  const [, module, name = fullName] = /^(\w[\w-]*)::(.*)$/s.exec(fullName) ?? [];
  let nodes = candidates(name, module, anyCase);
  let remark = '';
  if (nodes.length === 0 && module && module !== 'ALL' && !isFixedModule(module)) {
    remark = loadOnDemand(module);
    nodes = candidates(name, module, anyCase);
  } else if (nodes.length === 0 && !module) {
    const [spelling = name] = anyCase && !standardNames().has(name) ? spellingsOf(name, standardNames().keys()) : [];
    const standard = standardNames().get(spelling);
    if (standard) loadAsFallbacks([standard]);
    nodes = meanings(spelling);
  }
  const [first] = nodes;
  // A module that defines a name twice was warned of when it was loaded; its first definition counts.
  if (first && nodes.every((node) => node.module === first.module && node.name === first.name)) return first;
  if (first) {
    const choices = nodes.slice(0, MAX_CHOICES).map((node) => `${node.module}::${node.name} (${node.oid})`);
    const more = nodes.length > MAX_CHOICES ? ` and ${nodes.length - MAX_CHOICES} more` : '';
    throw new SnmpError(
      API_RC_INVALID_OID,
      `The name ${quote(fullName)} is ambiguous; write one of ${choices.join(', ')}${more}.`,
    );
  }
  throw new SnmpError(
    API_RC_INVALID_OID,
    `The name ${quote(fullName)} is not known; ${remedyFor(name, module)}${remark}`,
  );
}
