type Child = Node | string | false | undefined | readonly Child[];

function flattened(child: Child): (Node | string)[] {
  if (Array.isArray(child)) return child.flatMap(flattened);
  return child ? [child as Node | string] : [];
}

/** Strings become text nodes: nothing on the page is parsed as markup. */
export function fill<Parent extends Element>(parent: Parent, ...children: Child[]): Parent {
  parent.replaceChildren();
  for (const child of flattened(children)) parent.append(child);
  return parent;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: string | Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(
    Object.assign(document.createElement(tag), typeof properties === 'string' ? { className: properties } : properties),
    children,
  );
}

export const button = (className: string, onclick: () => void, ...children: Child[]): HTMLButtonElement =>
  h('button', { className, onclick }, children);

export function labelled<Control extends HTMLElement>(label: string, control: Control): Control {
  return Object.assign(control, { title: label, ariaLabel: label });
}

/** The catalogue's sentences, which mark code with backticks. */
export const prose = (text: string): Child =>
  text.split('`').map((part, index) => (index % 2 === 1 ? h('code', {}, part) : part));
