declare module '*?worker-source' {
  /** The bundled text of a worker's entry file; see scripts/worker-source.ts. */
  const source: string;
  export default source;
}
