// @flow
// A client whose result depends on the path, and `Awaited` to name that result.
type Routes = { '/user': { name: string }, '/count': number };
const replies: Routes = { '/user': { name: 'Ada' }, '/count': 3 };

async function get<Path extends keyof Routes>(path: Path): Promise<Routes[Path]> {
  return replies[path];
}

const loadUser = (): Promise<{ name: string }> => get('/user');
type User = Awaited<ReturnType<typeof loadUser>>;

async function main(): Promise<void> {
  const [user, count] = await Promise.all([loadUser(), get('/count')]);
  const named: User = user;
  console.log(named.name, count.toFixed());
}
void main();

export async function mistakes(): Promise<void> {
  // There is no such route.
  // $FlowExpectedError[prop-missing]
  await get('/users');
  // This route gives a number.
  // $FlowExpectedError[incompatible-type]
  const name: string = await get('/count');
  // The promise was not awaited.
  // $FlowExpectedError[incompatible-exact]
  const user: User = loadUser();
}
