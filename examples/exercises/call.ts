// The checker runs this in a child process, which it can end: call.ts FILE FUNCTION ARGUMENTS-AS-JSON [IBM-CALL]
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

/** What the function returned or threw, or why it could not be loaded, as text; and whether it used the IBM call. */
export type Outcome = { returned?: string; threw?: string; unusable?: string; hasUsedCall?: boolean };

const [file = '', name = '', args = '[]', ibmCall = ''] = process.argv.slice(2);

let hasUsedCall = false;

/** The agent cannot tell a student's getnexts from those of the library's `walk`, so the IBM call is watched here. */
function watchCall(): void {
  const library = createRequire(resolve(file))('qtomeapi');
  const original = library[ibmCall];
  library[ibmCall] = (...values: unknown[]): number => {
    hasUsedCall = true;
    return original(...values);
  };
}

async function call(): Promise<Outcome> {
  if (ibmCall) watchCall();
  const module = await import(pathToFileURL(file).href);
  const solution = module[name] ?? module.default?.[name];
  if (typeof solution !== 'function') return { unusable: `It must export the function ${name}.` };
  try {
    return { returned: inspect(solution(...JSON.parse(args)), { breakLength: Infinity }) };
  } catch (error) {
    return { threw: String(error) };
  }
}

void call()
  .catch((error: unknown): Outcome => ({ unusable: String(error) }))
  .then((outcome) => process.send?.({ ...outcome, hasUsedCall }, () => process.exit()));
