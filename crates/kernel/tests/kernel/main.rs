//! Arithmetic, the reasons for rejections, and what the forgers in `fuzz` cannot see: that the kernel goes on accepting
//! the evidence that it does today, and faults that need very many or very particular numbers.

mod arithmetic;
mod calculi;
mod evidence;
mod numbering;
mod numbers;
mod ranges;
mod rejections;
mod stack;
mod terms;
mod values;
