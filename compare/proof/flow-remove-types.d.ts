declare module 'flow-remove-types' {
  export default function removeFlowTypes(text: string, options: { all: boolean }): { toString(): string };
}
