export type ConvertRule = string;
export type ConvertWarning = string;
