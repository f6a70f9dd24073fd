/** `toLocaleString` takes 20 ms to load its tables. */
export const digits = (amount: number): string => String(amount).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ',');

export const count = (amount: number, noun: string, plural = `${noun}s`): string =>
  `${digits(amount)} ${amount === 1 ? noun : plural}`;
