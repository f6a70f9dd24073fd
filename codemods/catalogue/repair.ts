export type RepairRule = string;
