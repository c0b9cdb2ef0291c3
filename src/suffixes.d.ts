// Three kinds of import that give text. scripts/text-imports.ts serves them to the build and to the tests.

declare module '*?bundle' {
  /** A worker with all that it imports. It starts from this text, so a user's bundler cannot leave it behind. */
  const source: string;
  export default source;
}

declare module '*?raw' {
  /** A large JSON file, to be parsed at its first use and not at every start. */
  const text: string;
  export default text;
}

declare module '*?deflate' {
  /** A JSON file that few programs need, deflated and in base64. Node reads every character of a script at each start. */
  const base64: string;
  export default base64;
}
