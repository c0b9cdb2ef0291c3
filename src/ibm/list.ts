// Walking and extending a caller's linked list, which the caller may have built or rewired by hand.
import { isObject, wrongType } from '../common/checks.ts';
import { API_RC_OUT_OF_VARBINDS } from '../common/codes.ts';
import { SnmpError } from '../common/error.ts';
import { MAX_VARBINDS } from '../protocol/numbers.ts';
import type { varBind } from './structures.ts';

/** Any structure that heads a list. */
export interface ListHead {
  varbind: varBind | null;
}

/** Varbinds appended one after another, and not rewired since. */
interface Run {
  last: varBind;
  length: number;
  intact: boolean;
}

/** Up to this depth a list is simply walked. */
const SHORT_LIST = 32;
/** Each run, under its first varbind and under its last. */
const runsFrom: WeakMap<varBind, Run> = new WeakMap();
const runsTo: WeakMap<varBind, Run> = new WeakMap();

function tooMany(): SnmpError {
  return new SnmpError(
    API_RC_OUT_OF_VARBINDS,
    `The list exceeds ${MAX_VARBINDS} varbinds or loops; split the request, and end the list with null.`,
  );
}

function checkNode(node: varBind, position: number): varBind {
  if (!isObject(node)) throw wrongType(`Varbind ${position}`, node, 'a varBind object or null');
  return node;
}

/** The varbinds of a list, if it ends within `limit`. */
export function nodesOf(head: ListHead, limit: number = MAX_VARBINDS): varBind[] {
  const nodes: varBind[] = [];
  for (let node = head.varbind; node != null; node = node.next) {
    if (nodes.length === limit) throw tooMany();
    nodes.push(checkNode(node, nodes.length + 1));
  }
  return nodes;
}

/** Makes `next` an accessor that notices when the caller cuts the run here. */
function guard(node: varBind, run: Run): void {
  let next = node.next;
  Reflect.defineProperty(node, 'next', {
    get: () => next,
    set: (value: varBind | null) => {
      next = value;
      run.intact = false;
    },
  });
}

/**
 * Appends a new varbind. Finding the end must not take longer as the list grows, yet a remembered end would be wrong
 * once the caller has unlinked something; so the deep part of a long list is skipped only while it is untouched.
 */
export function append(head: ListHead, fresh: varBind): void {
  let last: varBind | undefined;
  let length = 0;
  for (let node = head.varbind; node != null; node = last.next) {
    const run: Run | undefined = length >= SHORT_LIST ? runsFrom.get(node) : undefined;
    last = run?.intact ? run.last : checkNode(node, length + 1);
    length += run?.intact ? run.length : 1;
    if (length >= MAX_VARBINDS) throw tooMany();
  }
  if (last) last.next = fresh;
  else head.varbind = fresh;
  if (!last || length < SHORT_LIST) return;

  let run = runsTo.get(last);
  if (run?.intact && run.last === last) {
    guard(last, run);
    run.last = fresh;
    run.length++;
  } else {
    run = { last: fresh, length: 1, intact: true };
    runsFrom.set(fresh, run);
  }
  runsTo.set(fresh, run);
}
