// The entry point `qtomeapi/dbcs`. Importing it adds the Japanese, Korean and Chinese CCSIDs to every call.
import tablesText from './ebcdic/mixed.json?raw';
import { mixedTables } from './ebcdic/mixed-tables.ts';

mixedTables.json = tablesText;
