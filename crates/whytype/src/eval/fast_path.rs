//! The commonest instructions in their commonest cases, in a loop that is small enough to stay in registers.

use super::casts::Action;
use super::code::{Code, Instruction, Place};
use super::machine::{Frame, Machine};
use super::operators::small_integers;
use super::value::Value;
use crate::types::Shape;

/// With room known to be there, the value is built in place and not copied.
fn push(stack: &mut Vec<Value>, value: Value) {
    if stack.len() < stack.capacity() { stack.push(value) } else { grow(stack, value) }
}

#[cold]
fn grow(stack: &mut Vec<Value>, value: Value) {
    stack.push(value);
}

/// Drops the values above `height`, without a call for the commonest.
fn cut(stack: &mut Vec<Value>, height: usize) {
    while stack.len() > height {
        match stack.last() {
            Some(Value::Int(_) | Value::TaggedInt(..)) => std::mem::forget(stack.pop()),
            _ => stack.truncate(stack.len() - 1),
        }
    }
}

/// Drops the values from `height` up, but for the top one.
fn slide(stack: &mut Vec<Value>, height: usize) {
    let top = stack.len() - 1;
    if let Value::Int(number) = stack[top] {
        cut(stack, height);
        push(stack, Value::Int(number));
    } else {
        stack.swap(height, top);
        cut(stack, height + 1);
    }
}

impl Machine {
    /// Runs until step `until`, or up to an instruction that needs more than this loop has.
    pub(super) fn run_fast_path(&mut self, code: &Code, until: u64, is_observed: bool) {
        let (mut next, mut base) = (self.frame.next as usize, self.frame.base as usize);
        let (stack, instructions) = (&mut self.stack, &code.instructions[..]);
        let mut left = until.saturating_sub(self.steps);
        let allowed = left;
        while left > 0 {
            match instructions[next] {
                Instruction::Int(number) => push(stack, Value::Int(number)),
                Instruction::Load(Place::Local(slot)) => match stack[base + slot as usize] {
                    Value::Int(number) => push(stack, Value::Int(number)),
                    Value::TaggedInt(tag, number) => push(stack, Value::TaggedInt(tag, number)),
                    Value::Closure(function, ref captured) => {
                        let captured = captured.clone();
                        push(stack, Value::Closure(function, captured))
                    }
                    ref value => stack.push(value.clone()),
                },
                Instruction::BinaryWith(op, right) => {
                    if !stack.last_mut().is_some_and(|left| small_integers(op, left, right)) {
                        break;
                    }
                }
                Instruction::Binary(op) => {
                    let [.., left, Value::Int(right)] = &mut stack[..] else { break };
                    if !small_integers(op, left, *right) {
                        break;
                    }
                    std::mem::forget(stack.pop());
                }
                Instruction::Cast(id) => {
                    let Some(top) = stack.last_mut() else { break };
                    let cast = self.casts.get(id);
                    match *top {
                        Value::Int(number) if cast.action == Action::Tag && self.tracer.is_none() => {
                            top.overwrite(Value::TaggedInt(id, number))
                        }
                        Value::TaggedInt(_, number) if cast.to.shape == Shape::INT => {
                            top.overwrite(Value::Int(number))
                        }
                        _ => break,
                    }
                }
                Instruction::Branch { otherwise, .. } if !is_observed => {
                    let Some(&Value::Bool(condition)) = stack.last() else { break };
                    std::mem::forget(stack.pop());
                    if !condition {
                        next = otherwise as usize - 1;
                    }
                }
                Instruction::Jump(target) => next = target as usize - 1,
                Instruction::Slide(count) => slide(stack, stack.len() - 1 - count as usize),
                Instruction::Call => {
                    let [.., Value::Closure(function, _), _] = stack[..] else { break };
                    let result_casts =
                        std::mem::replace(&mut self.frame.result_casts, self.result_casts.len() as u32);
                    self.callers.push(Frame { next: next as u32 + 1, base: base as u32, result_casts });
                    (base, next) = (stack.len() - 2, code.functions[function as usize].entry as usize - 1);
                }
                Instruction::Return if self.result_casts.len() == self.frame.result_casts as usize => {
                    let Some(caller) = self.callers.pop() else { break };
                    slide(stack, base);
                    (base, next) = (caller.base as usize, caller.next as usize - 1);
                    self.frame.result_casts = caller.result_casts;
                }
                _ => break,
            }
            next += 1;
            left -= 1;
        }
        (self.frame.next, self.frame.base) = (next as u32, base as u32);
        self.steps += allowed - left;
    }
}
