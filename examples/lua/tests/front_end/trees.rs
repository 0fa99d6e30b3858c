use lua_front_end::tree::{Chunk, ExpressionId, ExpressionKind, Statement};
use lua_front_end::{Interner, parse};

/// The expression, with brackets round each operation.
fn grouped(expression: &str) -> String {
    let source = format!("return {expression}");
    let chunk = parse(source.as_bytes(), &mut Interner::default()).unwrap();
    let [Statement::Return(values)] = &chunk.body[..] else { panic!("{chunk:?}") };
    show(&chunk, &source, values[0])
}

fn show(chunk: &Chunk, source: &str, id: ExpressionId) -> String {
    let (span, show) = (&chunk[id].span, |id| show(chunk, source, id));
    match &chunk[id].kind {
        &ExpressionKind::Unary(_, operand) => {
            format!("[{}{}]", &source[span.start..chunk[operand].span.start], show(operand))
        }
        &ExpressionKind::Binary(left, _, right) => {
            let operator = &source[chunk[left].span.end..chunk[right].span.start];
            format!("[{}{operator}{}]", show(left), show(right))
        }
        ExpressionKind::Table(fields) => {
            let fields = fields.iter().map(|field| match field.key {
                Some(key) => format!("{}: {}", show(key), show(field.value)),
                None => show(field.value),
            });
            Vec::from_iter(fields).join(", ")
        }
        _ => source[span.clone()].into(),
    }
}

#[test]
fn operators_bind_as_in_lua() {
    assert_eq!(grouped("a - b - c * -d ^ e ^ f"), "[[a - b] - [c * [-[d ^ [e ^ f]]]]]");
    assert_eq!(
        grouped("a or not b and c < d .. e .. f"),
        "[a or [[not b] and [c < [d .. [e .. f]]]]]"
    );
    assert_eq!(grouped("a | b ~ c & d << e.f:g'h'"), "[a | [b ~ [c & [d << e.f:g'h']]]]");
}

#[test]
fn a_field_that_has_no_key_is_read_again() {
    assert_eq!(
        grouped("{ a = 1, b == 2; c 'd\\n', [e] = f, g }"),
        "a: 1, [b == 2], c 'd\\n', e: f, g"
    );
}

#[test]
fn no_input_overflows_the_stack() {
    let check = |source: String| parse(source.as_bytes(), &mut Interner::default()).map(drop);
    assert_eq!(check(format!("x = 1{}", " + a.b".repeat(50_000))), Ok(()));
    for opening in ["do ", "f(", "f{", "return function() ", "if x then "] {
        assert_eq!(check(opening.repeat(1000)).unwrap_err().message, "nested more than 200 deep");
    }
}
