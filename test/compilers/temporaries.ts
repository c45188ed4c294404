// AssemblyScript 0.19 keeps the value of this assignment in a local, and gives that same local to the inlined setter.
@final
class Numbers {
  [key: number]: f64;


  @inline at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << 3);
  }


  @operator("[]") get(index: i32): f64 {
    return load<f64>(this.at(index));
  }


  @inline @operator("[]=") set(index: i32, value: f64): void {
    store<f64>(this.at(index), value);
  }
}


@inline
function twice(x: i32): i32 {
  return x + x;
}

/** Should return 2 × (b + 3). */
export function assign(a: i32, b: i32): f64 {
  const numbers = changetype<Numbers>(a * 128);
  return (numbers[twice(a + 1)] = <f64>twice(b + 3));
}
