//! The syntax tree, and how to run it. A `usize` is an offset in the source, for errors.

use crate::Fault;
use std::collections::HashMap;

pub type Operator = fn(i64, i64) -> Option<i64>;
pub type Variables<'a> = HashMap<&'a str, i64>;

pub enum Statement<'a> {
    Let(&'a str, Expression<'a>),
    Print(Expression<'a>),
    While(Expression<'a>, Vec<Statement<'a>>),
}

pub enum Expression<'a> {
    Number(i64),
    Name(usize, &'a str),
    Binary(usize, Operator, Box<[Expression<'a>; 2]>),
}

pub fn less(left: i64, right: i64) -> Option<i64> {
    Some((left < right).into())
}

pub fn run<'a>(block: &[Statement<'a>], variables: &mut Variables<'a>) -> Result<(), Fault> {
    for statement in block {
        match statement {
            Statement::Let(name, value) => _ = variables.insert(name, evaluate(value, variables)?),
            Statement::Print(value) => println!("{}", evaluate(value, variables)?),
            Statement::While(condition, body) => {
                while evaluate(condition, variables)? != 0 {
                    run(body, variables)?;
                }
            }
        }
    }
    Ok(())
}

fn evaluate(expression: &Expression<'_>, variables: &Variables<'_>) -> Result<i64, Fault> {
    match expression {
        Expression::Number(value) => Ok(*value),
        Expression::Name(at, name) => variables
            .get(name)
            .copied()
            .ok_or_else(|| Fault::new(*at, format!("`{name}` has no value"))),
        Expression::Binary(at, operator, sides) => {
            operator(evaluate(&sides[0], variables)?, evaluate(&sides[1], variables)?)
                .ok_or_else(|| Fault::new(*at, "overflow, or division by zero"))
        }
    }
}
