import { join } from 'node:path';
import { PACKAGE, TSX } from './tools.ts';

/** Node's arguments to run a recipe of the packed package. */
export const recipe = (file, ...args) => [TSX, join(PACKAGE, 'examples/recipes', file), ...args];
