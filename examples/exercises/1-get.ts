// Exercise 1, after lesson 3. Use AddVarbind, snmpGet, varbindText and FreePdu from 'qtomeapi'.

/**
 * Gives the text at `oid`, under the community public and with a time-out of 1 second.
 * If no response comes it gives 'no answer', and if the agent lacks the value 'no such name'.
 * It throws if the agent reports any other error.
 */
export function readText(host: string, oid: string): string {
  throw new Error(`Write the get of ${oid} from ${host}.`);
}
