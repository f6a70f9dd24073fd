// @flow
// Omit, Record, Exclude, Extract and ReturnType derive one type from another, so that the two cannot drift.
type Account = { id: number, name: string, password: string };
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
  // $FlowExpectedError[prop-missing]
  console.log(ada.password);
  // It was excluded.
  // $FlowExpectedError[incompatible-type]
  const member: Member = 'guest';
  // Only the numbers were extracted.
  // $FlowExpectedError[incompatible-type]
  const size: Size = 'auto';
  // A record needs every key.
  // $FlowExpectedError[incompatible-type]
  const partial: Record<Member, Size> = { owner: 100 };
}
