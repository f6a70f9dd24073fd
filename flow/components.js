// @flow
// A generic component and a generic hook: the items decide what the callbacks get.
import * as React from 'react';

type Props<Item> = { items: ReadonlyArray<Item>, label: (item: Item) => string };

function List<Item>({ items, label }: Props<Item>): React.Node {
  return items.map((item) => <li key={label(item)}>{label(item)}</li>);
}

function useSelection<Item>(first: Item): [Item, (item: Item) => void] {
  const [selected, select] = React.useState<Item>(first);
  return [selected, (item) => select(() => item)];
}

const prices = <List items={[1.5, 2]} label={(price) => price.toFixed(2)} />;
console.log(React.isValidElement(prices), React.Children.count(List({ items: ['a', 'b'], label: (name) => name })));

export function Mistakes(): React.Node {
  const [size, select] = useSelection<number>(1);
  // The selection is a number.
  // $FlowExpectedError[incompatible-type]
  select('large');
  // The label is missing.
  // $FlowExpectedError[incompatible-type]
  const bare = <List items={[size]} />;
  // The items are numbers.
  // $FlowExpectedError[incompatible-type]
  return <List items={[size]} label={(name: string) => name} />;
}
