export const digits = (amount: number): string => amount.toLocaleString('en-US');

export const count = (amount: number, noun: string, plural = `${noun}s`): string => `${digits(amount)} ${amount === 1 ? noun : plural}`;
