declare module 'flow-parser' {
  const flowParser: {
    parse(text: string, options: object): unknown;
    FlowVisitorKeys: Record<string, readonly string[]>;
  };
  export default flowParser;
}
