// The state is a type argument, so a step that the table lacks does not compile.
type Steps = { draft: 'review'; review: 'draft' | 'published'; published: never };
type Article<State> = { readonly title: string; readonly state: State };

function move<From extends keyof Steps, To extends Steps[From]>(article: Article<From>, state: To): Article<To> {
  return { title: article.title, state };
}

const draft: Article<'draft'> = { title: 'Types', state: 'draft' };
const reviewed: Article<'review'> = move(draft, 'review');
const published: Article<'published'> = move(reviewed, 'published');
console.log(draft.state, reviewed.state, published.state);

export function mistakes(): void {
  // A draft must be reviewed first.
  // @ts-expect-error
  move(draft, 'published');
  // Nothing follows publication.
  // @ts-expect-error
  move(published, 'draft');
  // The state is part of the type.
  // @ts-expect-error
  const live: Article<'published'> = reviewed;
}
