//! Products and quotients of decimals.
//!
//! oxigraph's decimals have 18 places. It gives no result for a product that needs more, such as
//! `(100 / 3) * 0.5`, nor for some quotients. XPath says to cut such a result short, as these do.

use oxigraph::model::{NamedNodeRef, Term};
use oxigraph::sparql::SparqlEvaluator;
use oxsdatatypes::{Decimal, Double, Float};
use spareval::ExpressionTerm::{self, DecimalLiteral, DoubleLiteral, FloatLiteral, IntegerLiteral};
use spargebra::algebra::{Expression, Function};

const MULTIPLY: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:multiply");
const DIVIDE: NamedNodeRef<'static> = NamedNodeRef::new_unchecked("urn:x-mirepoix:divide");

const PLACES: u32 = 18;
const ONE: i128 = 10_i128.pow(PLACES);

/// Puts our functions in the place of `*` and `/`.
pub(super) fn mend(expression: &mut Expression) {
    let (name, left, right) = match expression {
        Expression::Multiply(left, right) => (MULTIPLY, left, right),
        Expression::Divide(left, right) => (DIVIDE, left, right),
        _ => return,
    };
    let take = |operand: &mut Expression| std::mem::replace(operand, Expression::Coalesce(vec![]));
    let operands = vec![take(left), take(right)];
    *expression = Expression::FunctionCall(Function::Custom(name.into()), operands);
}

pub(super) fn register(evaluator: SparqlEvaluator) -> SparqlEvaluator {
    let multiply = |operands: &[Term]| {
        Some(Term::from(match promoted(operands)? {
            [IntegerLiteral(a), IntegerLiteral(b)] => IntegerLiteral(a.checked_mul(b)?),
            [DoubleLiteral(a), DoubleLiteral(b)] => DoubleLiteral(a * b),
            [FloatLiteral(a), FloatLiteral(b)] => FloatLiteral(a * b),
            [a, b] => decimal(product(scaled(&a)?, scaled(&b)?)?),
        }))
    };
    let divide = |operands: &[Term]| {
        Some(Term::from(match promoted(operands)? {
            [DoubleLiteral(a), DoubleLiteral(b)] => DoubleLiteral(a / b),
            [FloatLiteral(a), FloatLiteral(b)] => FloatLiteral(a / b),
            [a, b] => decimal(quotient(scaled(&a)?, scaled(&b)?)?),
        }))
    };
    evaluator
        .with_custom_function(MULTIPLY.into(), multiply)
        .with_custom_function(DIVIDE.into(), divide)
}

/// Two operands. If either is a double, or else a float, both are.
fn promoted(operands: &[Term]) -> Option<[ExpressionTerm; 2]> {
    let [a, b] = operands else { return None };
    let double = |number| match number {
        IntegerLiteral(n) => Some(DoubleLiteral(Double::from(n))),
        DecimalLiteral(n) => Some(DoubleLiteral(n.into())),
        FloatLiteral(n) => Some(DoubleLiteral(n.into())),
        DoubleLiteral(_) => Some(number),
        _ => None,
    };
    let float = |number| match number {
        IntegerLiteral(n) => Some(FloatLiteral(Float::from(n))),
        DecimalLiteral(n) => Some(FloatLiteral(n.into())),
        FloatLiteral(_) => Some(number),
        _ => None,
    };
    let (a, b) = (a.clone().into(), b.clone().into());
    Some(match (&a, &b) {
        (DoubleLiteral(_), _) | (_, DoubleLiteral(_)) => [double(a)?, double(b)?],
        (FloatLiteral(_), _) | (_, FloatLiteral(_)) => [float(a)?, float(b)?],
        _ => [a, b],
    })
}

/// An integer or a decimal, times [`ONE`].
fn scaled(number: &ExpressionTerm) -> Option<i128> {
    match *number {
        IntegerLiteral(n) => Some(i128::from(i64::from(n)) * ONE),
        DecimalLiteral(n) => Some(i128::from_be_bytes(n.to_be_bytes())),
        _ => None,
    }
}

fn decimal(scaled: i128) -> ExpressionTerm {
    DecimalLiteral(Decimal::from_be_bytes(scaled.to_be_bytes()))
}

fn product(a: i128, b: i128) -> Option<i128> {
    let (whole, fraction) = (a / ONE, a % ONE);
    let of_fraction = (fraction * (b / ONE)).checked_add(fraction * (b % ONE) / ONE)?;
    whole.checked_mul(b)?.checked_add(of_fraction)
}

/// Long division.
fn quotient(a: i128, b: i128) -> Option<i128> {
    let (mut quotient, mut rest) = (a.checked_div(b)?, a.checked_rem(b)?);
    for _ in 0..PLACES {
        rest = rest.checked_mul(10)?;
        quotient = quotient.checked_mul(10)?.checked_add(rest / b)?;
        rest %= b;
    }
    Some(quotient)
}
