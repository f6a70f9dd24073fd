// Omit, Record, Exclude, Extract and ReturnType derive one type from another, so that the two cannot drift.
type Account = { id: number; name: string; password: string };
type Profile = Omit<Account, 'password'>;
type Role = 'owner' | 'editor' | 'guest';
type Member = Exclude<Role, 'guest'>;
type Size = Extract<'auto' | 100 | 200, number>;

const quotas: Record<Member, Size> = { owner: 200, editor: 100 };
const profileOf = ({ id, name }: Account): Profile => ({ id, name });
const ada: ReturnType<typeof profileOf> = profileOf({ id: 1, name: 'Ada', password: 'engine' });
console.log(ada, quotas.owner);

export function mistakes(): void {
  // It was omitted.
  // @ts-expect-error
  console.log(ada.password);
  // It was excluded.
  // @ts-expect-error
  const member: Member = 'guest';
  // Only the numbers were extracted.
  // @ts-expect-error
  const size: Size = 'auto';
  // A record needs every key.
  // @ts-expect-error
  const partial: Record<Member, Size> = { owner: 100 };
}
