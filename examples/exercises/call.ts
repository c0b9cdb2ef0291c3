// The checker runs this in a child process, which it can end: call.ts FILE FUNCTION ARGUMENTS-AS-JSON
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

/** What the function returned or threw, or why it could not be loaded, as text. */
export type Outcome = { returned?: string; threw?: string; unusable?: string };

const [file = '', name = '', args = '[]'] = process.argv.slice(2);

async function call(): Promise<Outcome> {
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
  .then((outcome) => process.send?.(outcome, () => process.exit()));
