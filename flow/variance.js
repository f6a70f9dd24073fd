// @flow
// A producer may be widened and a consumer narrowed; what does both should be neither.
type Animal = { readonly name: string, ... };
type Dog = { readonly name: string, readonly tricks: number };
type Producer<out T> = () => T;
type Consumer<in T> = (value: T) => void;

const adopt: Producer<Dog> = () => ({ name: 'Rex', tricks: 3 });
const greet: Consumer<Animal> = (animal) => console.log(animal.name);
const greetDog: Consumer<Dog> = greet;
greetDog(adopt());

export function mistakes(dogs: Array<Dog>, train: Consumer<Dog>): void {
  // Not every animal is a dog.
  // $FlowExpectedError[incompatible-exact]
  // $FlowExpectedError[incompatible-type]
  const trainAny: Consumer<Animal> = train;
  // only-flow: TypeScript's arrays are covariant, though a cat could then be pushed.
  // $FlowExpectedError[incompatible-type]
  const animals: Array<Animal> = dogs;
}
